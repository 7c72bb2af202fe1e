#include "os/file.hpp"

#include <algorithm>
#include <vector>

#include "os/windows/win32.hpp"

namespace vkit::os {
namespace {

namespace fs = std::filesystem;

/// Others may read, write, rename and delete it meanwhile, as on any other system.
Handle open_shared(const fs::path& path, DWORD access, DWORD disposition, DWORD flags = 0) {
    return Handle(::CreateFileW(path.c_str(), access,
                                FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr,
                                disposition, flags, nullptr));
}

OVERLAPPED at(std::uint64_t offset) {
    OVERLAPPED place{};
    place.Offset = static_cast<DWORD>(offset);
    place.OffsetHigh = static_cast<DWORD>(offset >> 32);
    return place;
}

/// Calls step(done, wanted, &moved), which acts as ReadFile or WriteFile does, until `size` is done
/// or the file ends.
template <class Step>
std::size_t transfer(std::size_t size, Step step) {
    std::size_t done = 0;
    for (DWORD moved = 1; done < size && moved > 0; done += moved) {
        const auto wanted = static_cast<DWORD>(std::min<std::size_t>(size - done, MAXLONG));
        if (!step(done, wanted, &moved)) {
            checked(::GetLastError() == ERROR_HANDLE_EOF);
            break;
        }
    }
    return done;
}

FILE_STANDARD_INFO status_of(std::intptr_t handle) {
    FILE_STANDARD_INFO status{};
    checked(::GetFileInformationByHandleEx(handle_of(handle), FileStandardInfo, &status,
                                           sizeof status));
    return status;
}

/// The system deletes a doomed file when it is closed, even by a kill.
bool set_doomed(std::intptr_t handle, bool doomed) {
    FILE_DISPOSITION_INFO fate{doomed};
    return ::SetFileInformationByHandle(handle_of(handle), FileDispositionInfo, &fate, sizeof fate);
}

void copy_permissions(const fs::path& from, const fs::path& to) {
    DWORD size = 0;
    ::GetFileSecurityW(from.c_str(), DACL_SECURITY_INFORMATION, nullptr, 0, &size);
    std::vector<BYTE> rules(size);
    if (::GetFileSecurityW(from.c_str(), DACL_SECURITY_INFORMATION, rules.data(), size, &size)) {
        ::SetFileSecurityW(to.c_str(), DACL_SECURITY_INFORMATION, rules.data());
    }
}

}  // namespace

File::File(const fs::path& path, Access access) {
    const DWORD rights = access == Access::read     ? GENERIC_READ
                         : access == Access::update ? GENERIC_READ | GENERIC_WRITE
                                                    : GENERIC_WRITE;
    const DWORD disposition = access == Access::overwrite ? CREATE_ALWAYS : OPEN_EXISTING;
    handle_ =
        reinterpret_cast<std::intptr_t>(checked(open_shared(path, rights, disposition)).release());
}

File File::draft_of(const fs::path& target) {
    const bool exists = static_cast<bool>(open_shared(target, GENERIC_WRITE, OPEN_EXISTING));
    checked(exists || ::GetLastError() == ERROR_FILE_NOT_FOUND);
    File file;
    for (unsigned count = 0; file.handle_ == -1; ++count) {
        const auto tag = std::to_string(::GetCurrentProcessId()) + "-" + std::to_string(count);
        file.draft_ = target.parent_path() / (".vkit-" + tag + ".tmp");
        if (Handle made =
                open_shared(file.draft_, GENERIC_READ | GENERIC_WRITE | DELETE, CREATE_NEW)) {
            file.handle_ = reinterpret_cast<std::intptr_t>(made.release());
        } else {
            // Another draft refuses access, since it is doomed; so does a folder that is read-only.
            constexpr unsigned most_drafts = 100;
            const DWORD error = ::GetLastError();
            checked(error == ERROR_FILE_EXISTS ||
                    (count < most_drafts &&
                     (error == ERROR_ACCESS_DENIED || error == ERROR_DELETE_PENDING)));
        }
    }
    if (exists) {
        copy_permissions(target, file.draft_);
    }
    set_doomed(file.handle_, true);
    return file;
}

File::~File() {
    if (handle_ != -1) {
        ::CloseHandle(handle_of(handle_));
    }
}

std::uint64_t File::size() const {
    return status_of(handle_).EndOfFile.QuadPart;
}

std::size_t File::read_at(std::uint64_t offset, std::span<Byte> buffer) const {
    return transfer(buffer.size(), [&](std::size_t done, DWORD wanted, DWORD* moved) {
        OVERLAPPED place = at(offset + done);
        return ::ReadFile(handle_of(handle_), &buffer[done], wanted, moved, &place);
    });
}

void File::write_at(std::uint64_t offset, ByteSpan bytes) const {
    transfer(bytes.size(), [&](std::size_t done, DWORD wanted, DWORD* moved) {
        OVERLAPPED place = at(offset + done);
        return ::WriteFile(handle_of(handle_), &bytes[done], wanted, moved, &place);
    });
}

void File::write(ByteSpan bytes) const {
    transfer(bytes.size(), [&](std::size_t done, DWORD wanted, DWORD* moved) {
        return ::WriteFile(handle_of(handle_), &bytes[done], wanted, moved, nullptr);
    });
}

void File::sync() const {
    checked(::FlushFileBuffers(handle_of(handle_)));
}

bool File::try_lock() const {
    // A lock keeps readers out too, so this one is on a byte that no file reaches.
    OVERLAPPED place = at(std::uint64_t{1} << 62);
    const bool locked = ::LockFileEx(
        handle_of(handle_), LOCKFILE_EXCLUSIVE_LOCK | LOCKFILE_FAIL_IMMEDIATELY, 0, 1, 0, &place);
    checked(locked || ::GetLastError() == ERROR_LOCK_VIOLATION);
    return locked;
}

bool File::deleted() const {
    const FILE_STANDARD_INFO status = status_of(handle_);
    return status.DeletePending || status.NumberOfLinks == 0;
}

void File::publish(const fs::path& target, Existing existing) {
    // A file cannot be replaced while it is open, and scanners open every new file for a moment.
    constexpr int attempts = 40;
    constexpr DWORD pause_ms = 25;
    const DWORD flags = existing == Existing::replace ? MOVEFILE_REPLACE_EXISTING : 0;
    for (int attempt = 1;; ++attempt) {
        set_doomed(handle_, false);
        if (::MoveFileExW(draft_.c_str(), target.c_str(), flags)) {
            return draft_.clear();
        }
        const DWORD error = ::GetLastError();
        set_doomed(handle_, true);
        if (error != ERROR_ACCESS_DENIED && error != ERROR_SHARING_VIOLATION) {
            throw Error(last_error(error));
        }
        if (attempt == attempts) {
            throw Error(last_error(error) + "; does another program have it open?");
        }
        ::Sleep(pause_ms);
    }
}

void File::close() {
    checked(::CloseHandle(handle_of(std::exchange(handle_, -1))));
}

FileStamp stamp_of(const fs::path& path) {
    const Handle file =
        open_shared(path, FILE_READ_ATTRIBUTES, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS);
    BY_HANDLE_FILE_INFORMATION about{};
    FILE_BASIC_INFO times{};
    if (!file || !::GetFileInformationByHandle(file.get(), &about) ||
        !::GetFileInformationByHandleEx(file.get(), FileBasicInfo, &times, sizeof times)) {
        return {};
    }
    const auto join = [](DWORD high, DWORD low) { return std::int64_t{high} << 32 | low; };
    return {join(about.nFileIndexHigh, about.nFileIndexLow),
            join(about.nFileSizeHigh, about.nFileSizeLow), times.ChangeTime.QuadPart,
            times.LastWriteTime.QuadPart};
}

}  // namespace vkit::os
