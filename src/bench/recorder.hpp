#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "rig/rig.hpp"

namespace vkit {

class Draft;

/// Writes a live run, as it happens, as a scenario that replays it exactly.
///
/// Give it every event of the rig, with the rig's own times, and every input. A scenario starts at
/// power-up, so to start in mid-run, first put `rig.restarted()` in the rig's place.
class Recorder : public Observer {
    class File;

public:
    /// Where a recording has got to, to keep beside a copy of the rig. An empty one lies before it.
    struct Mark {
        std::weak_ptr<File> file;
        std::uintmax_t size = 0;
        bool following = false;
        /// Where a replay's clock stands after the lines so far.
        Time clock{};
        std::map<std::string, Time> snapshots;

        // Heard, but not yet written.
        Bytes bytes;
        Time last_byte{};
        Time last_event{};
        bool animation_alone = false;
        int animation_reports = 0;
        std::vector<std::string> meanings;
        std::vector<std::pair<Time, Warning>> warnings;
    };

    /// `rig` must be fresh(). Throws Failure if the file cannot be made.
    Recorder(const std::filesystem::path& path, const Rig& rig);
    /// Adds a part to `draft` instead. This kind has no path, and cannot be rewound.
    Recorder(Draft& draft, const Rig& rig);

    /// Never throws: flush() and finish() report a failed write.
    void on_event(const Event& event) override;
    /// `input` is about to be applied to `rig`.
    void on_input(const Rig& rig, const Input& input);

    /// Whether a check now would cut no message in two.
    bool quiet_at(Time now) const;
    /// For a draft: checks what a switch shows now.
    void check_switch(const Rig& rig, int index, bool picture, bool backlight);

    void snapshot(const Rig& rig, const std::string& name);
    void forget_snapshot(const std::string& name) { mark_.snapshots.erase(name); }
    void forget_snapshots() { mark_.snapshots.clear(); }
    const Mark& mark() const { return mark_; }

    // Call one of these three just before another rig takes the place of `rig`. If a scenario
    // cannot get there, the recording is rounded off and following() is false until a fresh rig
    // comes.

    /// The next is the snapshot of that name.
    void restore(const Rig& rig, const std::string& name);
    /// The next was copied when `mark` was taken. What came after is cut from the recording.
    void rewind(const Rig& rig, const Mark& mark);
    /// Any other, as after a reload. A fresh one starts a new part of the scenario.
    void replace(const Rig& rig, const Rig& next);

    const std::filesystem::path& path() const;
    bool following() const { return mark_.following; }

    /// Hands the finished lines to the system. Throws Failure if any write has failed.
    void flush();
    /// Adds the final screens, and flushes.
    void finish(const Rig& rig);

private:
    void begin_part(const Rig& rig);
    void end_part(const Rig& rig);
    void break_off(const Rig& rig);
    void write_heard();
    void catch_up(const Rig& rig);
    std::string at_line(const Rig& rig);
    std::string time_limit(Time due);
    std::string byte_timing(Time due);
    void write(const std::string& text);

    // One or the other.
    std::shared_ptr<File> file_;
    Draft* draft_ = nullptr;
    Mark mark_;
};

}  // namespace vkit
