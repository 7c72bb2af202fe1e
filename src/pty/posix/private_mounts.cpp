#include "pty/posix/private_mounts.hpp"

#include <fcntl.h>
#include <linux/capability.h>
#include <sched.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <sys/syscall.h>

#include <array>
#include <string>

#include "os/folders.hpp"
#include "os/posix/descriptor.hpp"

namespace vkit::pty {
namespace {

namespace fs = std::filesystem;

void require(bool succeeded, const char* action, const fs::path& object = {}) {
    if (!succeeded) {
        const int error = errno;
        throw std::system_error(error, std::generic_category(), action + object.string());
    }
}

void tell_kernel(const char* file, const std::string& text) {
    const os::Descriptor descriptor(::open(file, O_WRONLY | O_CLOEXEC));
    require(descriptor && ::write(descriptor.get(), text.data(), text.size()) >= 0, "cannot write ",
            file);
}

/// In a user namespace anyone may mount. The user keeps their own ids there.
void enter_user_namespace() {
    const std::string user = std::to_string(::geteuid());
    const std::string group = std::to_string(::getegid());
    require(::unshare(CLONE_NEWUSER | CLONE_NEWNS) == 0, "cannot make a user namespace");
    tell_kernel("/proc/self/setgroups", "deny");
    tell_kernel("/proc/self/uid_map", user + " " + user + " 1");
    tell_kernel("/proc/self/gid_map", group + " " + group + " 1");

    // With the other capabilities vkit could write to a file that the user has made read-only.
    __user_cap_header_struct header{.version = _LINUX_CAPABILITY_VERSION_3};
    std::array<__user_cap_data_struct, _LINUX_CAPABILITY_U32S_3> sets{};
    sets[0].effective = sets[0].permitted = 1U << CAP_SYS_ADMIN;
    require(::syscall(SYS_capset, &header, sets.data()) == 0, "cannot drop capabilities");
}

void set_propagation(const fs::path& mount, unsigned long flags) {
    require(::mount(nullptr, mount.c_str(), nullptr, flags, nullptr) == 0, "cannot remount ",
            mount);
}

dev_t file_system_of(const fs::path& path) {
    struct stat about = {};
    require(::stat(path.c_str(), &about) == 0, "cannot find ", path);
    return about.st_dev;
}

/// /dev/ptmx finds its ptys in the folder that it really lies in, so it fails if it is bound alone.
/// It becomes a link into the whole of the original folder, under a hidden name.
void link_to_original(const fs::path& original, const fs::path& folder, const fs::path& name) {
    const fs::path hidden = ".vkit-original";
    PrivateMounts::bind(original, folder / hidden);
    fs::create_symlink(hidden / name, folder / name);
}

void mirror_entry(const fs::path& original, const fs::path& folder, const fs::path& name) {
    try {
        if (fs::is_symlink(original / name)) {
            fs::copy_symlink(original / name, folder / name);
        } else if (name == "ptmx") {
            link_to_original(original, folder, name);
        } else {
            PrivateMounts::bind(original / name, folder / name);
        }
    } catch (const std::system_error& error) {
        if (error.code() != std::errc::no_such_file_or_directory) {  // unplugged this moment
            throw;
        }
    }
}

/// Covers a folder with one in memory that has the same entries.
void mirror_folder(const fs::path& folder) {
    const os::Descriptor covered(::open(folder.c_str(), O_PATH | O_DIRECTORY | O_CLOEXEC));
    require(static_cast<bool>(covered), "cannot open ", folder);
    const fs::path original = "/proc/self/fd/" + std::to_string(covered.get());
    require(::mount("vkit", folder.c_str(), "tmpfs", MS_NOSUID, "mode=755") == 0,
            "cannot mount on ", folder);
    // Otherwise a binding of the original would bring this cover with it.
    set_propagation(folder, MS_UNBINDABLE);
    for (const fs::directory_entry& entry : fs::directory_iterator(original)) {
        mirror_entry(original, folder, entry.path().filename());
    }
    set_propagation(folder, MS_PRIVATE);
}

}  // namespace

PrivateMounts::PrivateMounts() {
    // The kernel cannot name it any more if the namespace that this process leaves comes to an end.
    os::program_path();
    // Root needs no user namespace, and would lose its rights over others' files in one.
    if (::unshare(CLONE_NEWNS) != 0) {
        enter_user_namespace();
    }
    // The system's later mounts come in, and none of these go out.
    set_propagation("/", MS_REC | MS_SLAVE);
}

void PrivateMounts::take_over(const fs::path& folder) {
    if (!fs::exists(folder)) {
        take_over(folder.parent_path());
        fs::create_directory(folder);
    } else if (!own_.contains(file_system_of(folder))) {
        mirror_folder(folder);
        own_.insert(file_system_of(folder));
    }
}

void PrivateMounts::bind(const fs::path& source, const fs::path& name) {
    // A mount needs something to stand on. These nodes cannot be opened meanwhile, as a plain file
    // could. A folder's listing gives their type, so device 0:0, which anyone may make, is best.
    const fs::file_status status = fs::status(source);
    require(fs::is_directory(status)
                ? ::mkdir(name.c_str(), 0) == 0
                : (fs::is_character_file(status) && ::mknod(name.c_str(), S_IFCHR, 0) == 0) ||
                      ::mknod(name.c_str(), S_IFSOCK, 0) == 0,
            "cannot make ", name);
    require(::mount(source.c_str(), name.c_str(), nullptr, MS_BIND | MS_REC, nullptr) == 0,
            "cannot mount on ", name);
}

void PrivateMounts::unbind(const fs::path& name) {
    ::umount2(name.c_str(), MNT_DETACH);
    ::unlink(name.c_str());
}

}  // namespace vkit::pty
