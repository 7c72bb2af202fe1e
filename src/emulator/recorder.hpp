#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "faults/faulty_board.hpp"

namespace vkit {

class ScenarioOutput;

/// Writes a live run, as it happens, as a scenario that replays it exactly.
///
/// Give it every event of the board, with the board's own times, and every input. A scenario starts
/// at power-up, so to start in mid-run, first put `board.restarted()` in the board's place.
class Recorder : public Observer {
    class File;

public:
    /// Where a recording has got to, to keep beside a copy of the board. An empty one lies before
    /// it.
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

    /// `hardware` must be fresh(). Throws Failure if the file cannot be made.
    Recorder(const std::filesystem::path& path, const FaultyBoard& hardware);
    /// Adds a part to `output` instead. This kind has no path, and cannot be rewound.
    Recorder(ScenarioOutput& output, const FaultyBoard& hardware);

    /// Never throws: flush() and finish() report a failed write.
    void on_event(const Event& event) override;
    /// `input` is about to be applied to `hardware`.
    void on_input(const FaultyBoard& hardware, const Input& input);

    /// Whether a check now would cut no message in two.
    bool quiet_at(Time now) const;
    /// For a saved test: checks what a switch shows now.
    void check_switch(const FaultyBoard& hardware, int index, bool picture, bool backlight);

    void snapshot(const FaultyBoard& hardware, const std::string& name);
    void forget_snapshot(const std::string& name) { mark_.snapshots.erase(name); }
    void forget_snapshots() { mark_.snapshots.clear(); }
    const Mark& mark() const { return mark_; }

    // Call one of these three just before another board takes the place of `hardware`. If a
    // scenario cannot get there, the recording is rounded off and following() is false until a
    // fresh board comes.

    /// The next is the snapshot of that name.
    void restore(const FaultyBoard& hardware, const std::string& name);
    /// The next was copied when `mark` was taken. What came after is cut from the recording.
    void rewind(const FaultyBoard& hardware, const Mark& mark);
    /// Any other, as after a reload. A fresh one starts a new part of the scenario.
    void replace(const FaultyBoard& hardware, const FaultyBoard& next);

    const std::filesystem::path& path() const;
    bool following() const { return mark_.following; }

    /// Hands the finished lines to the system. Throws Failure if any write has failed.
    void flush();
    /// Adds the final screens, and flushes.
    void finish(const FaultyBoard& hardware);

private:
    void begin_part(const FaultyBoard& hardware);
    void end_part(const FaultyBoard& hardware);
    void break_off(const FaultyBoard& hardware);
    void write_heard();
    void catch_up(const FaultyBoard& hardware);
    std::string at_line(const FaultyBoard& hardware);
    std::string time_limit(Time due);
    std::string byte_timing(Time due);
    void write(const std::string& text);

    // One or the other.
    std::shared_ptr<File> file_;
    ScenarioOutput* output_ = nullptr;
    Mark mark_;
};

}  // namespace vkit
