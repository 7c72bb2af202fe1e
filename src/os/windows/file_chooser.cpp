#include "os/file_chooser.hpp"

#include <shobjidl.h>
#include <wrl/client.h>

#include "os/windows/win32.hpp"

namespace vkit::os {
namespace {

using Microsoft::WRL::ComPtr;

/// The dialog chooses either files or folders, and a project can be either. So it offers this name
/// for a file, which stands for the folder on show.
constexpr const wchar_t* this_folder = L"(this folder)";

struct Apartment {
    HRESULT entered = ::CoInitializeEx(nullptr, COINIT_APARTMENTTHREADED);
    ~Apartment() {
        if (SUCCEEDED(entered)) {
            ::CoUninitialize();
        }
    }
};

/// Null if the system has no such dialog.
template <class Dialog>
ComPtr<Dialog> make_dialog(const CLSID& kind, const std::string& title, DWORD options) {
    ComPtr<Dialog> dialog;
    if (SUCCEEDED(::CoCreateInstance(kind, nullptr, CLSCTX_INPROC_SERVER, IID_PPV_ARGS(&dialog)))) {
        dialog->SetTitle(widen(title).c_str());
        dialog->SetOptions(options | FOS_FORCEFILESYSTEM | FOS_NOCHANGEDIR | FOS_PATHMUSTEXIST);
    }
    return dialog;
}

void add_path(ChosenFiles& paths, IShellItem& item) {
    wchar_t* name = nullptr;
    if (SUCCEEDED(item.GetDisplayName(SIGDN_FILESYSPATH, &name))) {
        const std::filesystem::path path = name;
        paths.push_back(path.filename() == this_folder ? path.parent_path() : path);
        ::CoTaskMemFree(name);
    }
}

}  // namespace

std::optional<ChosenFiles> choose_to_open(const std::string& title) {
    const Apartment apartment;
    const auto dialog =
        make_dialog<IFileOpenDialog>(CLSID_FileOpenDialog, title, FOS_ALLOWMULTISELECT);
    if (!dialog) {
        return std::nullopt;
    }
    dialog->SetFileName(this_folder);
    ComPtr<IShellItemArray> items;
    DWORD count = 0;
    if (SUCCEEDED(dialog->Show(::GetActiveWindow())) && SUCCEEDED(dialog->GetResults(&items))) {
        items->GetCount(&count);
    }
    ChosenFiles paths;
    for (DWORD index = 0; index < count; ++index) {
        if (ComPtr<IShellItem> item; SUCCEEDED(items->GetItemAt(index, &item))) {
            add_path(paths, *item.Get());
        }
    }
    return paths;
}

std::optional<ChosenFiles> choose_to_save(const std::string& title, const std::string& name) {
    const Apartment apartment;
    const auto dialog =
        make_dialog<IFileSaveDialog>(CLSID_FileSaveDialog, title, FOS_OVERWRITEPROMPT);
    if (!dialog) {
        return std::nullopt;
    }
    dialog->SetFileName(widen(name).c_str());
    if (const std::wstring extension = std::filesystem::path(name).extension();
        !extension.empty()) {
        const std::wstring pattern = L"*" + extension;
        const COMDLG_FILTERSPEC type{pattern.c_str(), pattern.c_str()};
        dialog->SetFileTypes(1, &type);
        dialog->SetDefaultExtension(extension.c_str() + 1);
    }
    ChosenFiles paths;
    if (ComPtr<IShellItem> item;
        SUCCEEDED(dialog->Show(::GetActiveWindow())) && SUCCEEDED(dialog->GetResult(&item))) {
        add_path(paths, *item.Get());
    }
    return paths;
}

}  // namespace vkit::os
