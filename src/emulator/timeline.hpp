#pragma once

#include <deque>
#include <filesystem>
#include <map>
#include <optional>
#include <string>

#include "emulator/captures.hpp"
#include "emulator/input_history.hpp"
#include "emulator/save_state.hpp"

namespace vkit {

/// Every way in which an emulator gets from one moment to another: by running, by an input, or by a
/// jump to a snapshot, the past or a fresh start. It keeps the history, the input history and the
/// recording in step.
///
/// A call that throws InputError has changed nothing.
class Timeline {
public:
    static constexpr std::size_t max_snapshots = 256;

    enum class Jump { rewind, other };

    /// Gets the board's events and edges.
    class Follower : public Observer {
    public:
        /// Another moment has taken the place of the last.
        virtual void on_jump(Jump jump) = 0;
        /// The rewound instant has become the present.
        virtual void on_branch() = 0;
        /// The board has just had one.
        virtual void on_input() = 0;
    };

    Timeline(SaveState& state, Follower& follower, Captures& captures, Journal& journal);

    void run_until(Time limit);
    void apply(const Input& input);
    /// Begins again from `fresh`, a moment at power-up that follows the present. The history goes,
    /// and so do snapshots of a board with other wires.
    void restart(SaveState fresh);

    /// Restarts the kit, unless nothing has happened yet: a scenario begins at power-up.
    void start_recording(const std::filesystem::path& path);
    /// Catches up with the run since the kit was opened, and so needs no restart.
    void record_from_power_up(const std::filesystem::path& path);
    void stop_recording();
    /// The run so far, or up to the rewound instant.
    InputHistory::Excerpt excerpt() const { return input_history_.excerpt(state_.hardware.now()); }

    const std::map<std::string, SaveState>& snapshots() const { return snapshots_; }
    void snapshot(const std::string& name);
    void restore(const std::string& name);
    void delete_snapshot(const std::string& name);

    /// The instants that rewind() reaches.
    std::pair<Time, Time> rewind_range() const;
    /// Shows the kit as it was. What came later is kept until the kit runs or gets an input.
    void rewind(Time time);
    bool rewound() const { return present_.has_value(); }
    /// What the flash file and the host know of, whether or not it is on show.
    const SaveState& present() const { return present_ ? *present_ : state_; }
    void return_to_present();
    /// Goes on from the rewound instant, and forgets what came after it. That can take data out of
    /// the flash file, so only a request to run the kit or to give it an input leads here.
    void branch();

private:
    /// A board is deterministic, so a few copies and the input history's inputs between them reach
    /// every nanosecond of the history.
    struct Copy {
        FaultyBoard hardware;
        /// How far the input history and the recording had got.
        std::size_t entries = 0;
        Recorder::Mark mark;
    };

    const SaveState& find_snapshot(const std::string& name) const;
    void check_not_recording() const;
    void record_snapshot(const std::string& name);
    void keep_copy();
    void keep_copy_if_due();
    const Copy& copy_at(Time time) const;
    void wind_back(Recorder& recorder) const;
    void show(SaveState next, Jump jump);
    void jump_to(SaveState next);

    SaveState& state_;
    Follower& follower_;
    Captures& captures_;
    Journal& journal_;

    InputHistory input_history_;
    /// Oldest first, and never empty.
    std::deque<Copy> history_;
    std::map<std::string, SaveState> snapshots_;
    /// Set while `state_` is a rewound one.
    std::optional<SaveState> present_;
    /// Snapshots of rewound instants, which no recording holds unless the kit branches there. The
    /// instant is `never` once it has left the history.
    std::map<std::string, Time> snapshots_of_past_;
};

/// Whether one board's snapshots and traces suit the other.
bool same_wiring(const Board& a, const Board& b);

}  // namespace vkit
