#include "session/project_watcher.hpp"

#include <utility>

#include "core/error.hpp"
#include "emulator/emulator.hpp"
#include "project/toml/toml_project.hpp"

namespace vkit {

ProjectWatcher::ProjectWatcher(EmulatorAccess& access)
    : access_(access), thread_([this] { run(); }) {}

ProjectWatcher::~ProjectWatcher() {
    {
        const std::lock_guard lock(mutex_);
        closing_ = true;
    }
    told_.notify_all();
    thread_.join();
}

void ProjectWatcher::watch(const KitChoice& choice,
                           const std::vector<std::filesystem::path>& sources) {
    Stamps stamps = stamps_for(sources, {});
    const std::lock_guard lock(mutex_);
    next_.emplace(choice, std::move(stamps));
    told_.notify_all();
}

ProjectWatcher::Stamps ProjectWatcher::renewed(Stamps stamps) {
    for (auto& [path, stamp] : stamps) {
        stamp = os::stamp_of(path);
    }
    return stamps;
}

ProjectWatcher::Stamps ProjectWatcher::stamps_for(const std::vector<std::filesystem::path>& sources,
                                                  const Stamps& known) {
    Stamps stamps;
    for (const std::filesystem::path& path : sources) {
        const auto found = known.find(path);
        stamps[path] = found != known.end() ? found->second : os::stamp_of(path);
    }
    return stamps;
}

void ProjectWatcher::run() {
    std::unique_lock lock(mutex_);
    while (true) {
        told_.wait(lock, [&] { return closing_ || next_; });
        if (closing_) {
            return;
        }
        auto [choice, stamps] = *std::exchange(next_, std::nullopt);
        lock.unlock();
        try {
            follow(choice, std::move(stamps));
        } catch (const Failure&) {
            return;  // the kit has stopped
        }
        lock.lock();
    }
}

void ProjectWatcher::follow(const KitChoice& choice, Stamps loaded) {
    constexpr Duration shortest_period = 200ms;
    constexpr Duration period_for_each_file = 500us;
    constexpr Duration quiet_time = 50ms;
    while (!choice.sources.empty() &&
           rest(std::max(shortest_period, period_for_each_file * std::ssize(loaded)))) {
        const Stamps seen = renewed(loaded);
        // An editor or an export may still be writing.
        if (seen != loaded && rest(quiet_time) && renewed(seen) == seen) {
            loaded = reload(choice, seen);
        }
    }
}

ProjectWatcher::Stamps ProjectWatcher::reload(const KitChoice& choice, const Stamps& before) {
    // `before` predates the loading, so an edit made during it is seen next time.
    Stamps stamps = before;
    std::string problem;
    try {
        Contents contents = load_contents(choice);
        stamps = stamps_for(contents.sources, before);
        access_.with_emulator([&](Emulator& emulator) {
            // The editor may have saved and loaded a later edit meanwhile.
            const auto& toml = contents.toml;
            if (!toml || os::stamp_of(toml->path) == stamps[toml->path]) {
                emulator.loader().reload(std::move(contents));
            }
        });
        return stamps;
    } catch (const ProjectError& error) {
        stamps.merge(stamps_for(error.sources, before));
        problem = error.what();
    } catch (const std::exception& error) {
        problem = error.what();
    }
    access_.with_emulator(
        [&](Emulator& emulator) { emulator.loader().reload_failed(choice, problem); });
    return stamps;
}

bool ProjectWatcher::rest(Duration time) {
    std::unique_lock lock(mutex_);
    return !told_.wait_for(lock, time, [&] { return closing_ || next_; });
}

}  // namespace vkit
