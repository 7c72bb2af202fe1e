#include "os/folders.hpp"

#include <shlobj.h>

#include <random>

#include "os/file.hpp"
#include "os/windows/win32.hpp"

namespace vkit::os {
namespace {

std::optional<std::filesystem::path> known_folder(const KNOWNFOLDERID& id) {
    wchar_t* name = nullptr;
    std::optional<std::filesystem::path> folder;
    if (SUCCEEDED(::SHGetKnownFolderPath(id, 0, nullptr, &name))) {
        folder = name;
    }
    ::CoTaskMemFree(name);
    return folder;
}

}  // namespace

std::optional<std::filesystem::path> settings_folder() {
    return known_folder(FOLDERID_RoamingAppData);
}

std::vector<std::filesystem::path> font_folders() {
    std::vector<std::filesystem::path> folders{program_path().parent_path() / "fonts"};
    if (const auto own = known_folder(FOLDERID_LocalAppData)) {
        folders.push_back(*own / "Microsoft" / "Windows" / "Fonts");
    }
    if (const auto shared = known_folder(FOLDERID_Fonts)) {
        folders.push_back(*shared);
    }
    return folders;
}

std::filesystem::path program_path() {
    constexpr DWORD longest_path = 32768;
    std::wstring name(longest_path, 0);
    name.resize(::GetModuleFileNameW(nullptr, name.data(), longest_path));
    return name;
}

/// Only trying tells, with access lists and shares to reckon with.
bool may_write_in(const std::filesystem::path& folder) {
    try {
        File::draft_of(folder / ".vkit-trial");
        return true;
    } catch (const Error&) {
        return false;
    }
}

std::filesystem::path make_private_folder() {
    OwnerOnly owner_only;
    std::error_code unusable;
    const std::filesystem::path parent = std::filesystem::temp_directory_path(unusable);
    for (std::random_device luck; !unusable;) {
        std::filesystem::path folder = parent / ("vkit-" + std::to_string(luck()));
        if (::CreateDirectoryW(folder.c_str(), owner_only.get())) {
            return folder;
        }
        if (::GetLastError() != ERROR_ALREADY_EXISTS) {
            break;
        }
    }
    throw Failure("cannot make a temporary folder: " +
                  (unusable ? unusable.message() : last_error()));
}

}  // namespace vkit::os
