#pragma once

#include <condition_variable>
#include <filesystem>
#include <map>
#include <mutex>
#include <thread>

#include "emulator/contents.hpp"
#include "emulator/emulator_access.hpp"
#include "os/file.hpp"

namespace vkit {

/// Reloads a project when one of its files changes. It works on a thread of its own, so the last
/// good version plays on meanwhile.
///
/// It compares time stamps a few times a second. That, unlike inotify, also sees an edit made from
/// the other side of a network share or a virtual machine's shared folder.
class ProjectWatcher {
public:
    explicit ProjectWatcher(EmulatorAccess& access);
    ~ProjectWatcher();

    /// Watches this project from now on; with none in `choice`, nothing.
    void watch(const KitChoice& choice, const std::vector<std::filesystem::path>& sources);

private:
    using Stamps = std::map<std::filesystem::path, os::FileStamp>;

    static Stamps renewed(Stamps stamps);
    /// Stamps for `sources`, taken from `known` where it has them.
    static Stamps stamps_for(const std::vector<std::filesystem::path>& sources,
                             const Stamps& known);

    void run();
    void follow(const KitChoice& choice, Stamps loaded);
    Stamps reload(const KitChoice& choice, const Stamps& before);
    /// False if there is something else to do.
    bool rest(Duration time);

    EmulatorAccess& access_;
    std::mutex mutex_;
    std::condition_variable told_;
    std::optional<std::pair<KitChoice, Stamps>> next_;
    bool closing_ = false;
    std::thread thread_;
};

}  // namespace vkit
