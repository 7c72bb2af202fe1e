#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "emulator/edit_state.hpp"
#include "emulator/loader.hpp"
#include "emulator/scheduler.hpp"
#include "emulator/view.hpp"

namespace vkit {

struct EmulatorOptions {
    KitChoice choice;
    Pace pace;
    std::vector<Fault> faults;
    std::uint64_t seed = 0;
    std::optional<std::filesystem::path> flash;
    /// Whether the chosen contents may replace those of an existing flash file.
    bool overwrite_flash = false;
    std::optional<std::filesystem::path> vcd;
    std::vector<std::string> vcd_signals;
    std::optional<std::filesystem::path> record;
    std::vector<std::string> breakpoints;
};

/// A board with all that is attached to it. The parts do the work; the emulator joins them, and
/// hands each the board's events. It runs when it is told to: the wall clock is Session's.
///
///     playback, lockstep ── inputs ── scheduler ──┐                     ┌── journal
///                              │                  │                     ├── captures
///                    cable ── line ───────────────┼── timeline ── state ┼── breakpoints
///                                        loader ──┘                 │   └── line ── cable
///                                                              flash file
class Emulator final : private Timeline::Follower {
public:
    /// Loads and checks everything, and writes nothing. Throws InputError.
    Emulator(EmulatorOptions options, Cable& cable);
    Emulator(const Emulator&) = delete;
    Emulator& operator=(const Emulator&) = delete;

    /// Makes the files that the options name. Call it once, before the first run.
    void open_files();
    /// Writes out and closes them. A failure shows in the journal.
    void finish();
    /// Throws InputError if writing to `path` would destroy a file that the kit is using.
    void check_output(const std::filesystem::path& path) const;
    /// The same for the film, which may be written to its own path.
    void check_film_output(const std::filesystem::path& path) const;

    Journal& journal() { return journal_; }
    Captures& captures() { return captures_; }
    InputQueue& inputs() { return inputs_; }
    Timeline& timeline() { return timeline_; }
    Loader& loader() { return loader_; }
    HostLine& line() { return line_; }
    Breakpoints& breakpoints() { return breakpoints_; }
    Playback& playback() { return playback_; }
    Lockstep& lockstep() { return lockstep_; }
    Scheduler& scheduler() { return scheduler_; }
    /// Unlike the other parts, it is for use on any thread.
    std::shared_ptr<EditState> edit_state() const { return edit_state_; }

    const SaveState& state() const { return state_; }
    const FaultyBoard& hardware() const { return state_.hardware; }
    const Board& board() const { return hardware().board(); }
    Time now() const { return hardware().now(); }
    EmulatorStatus status() const;

    /// For a warning from the port, which the board knows nothing of.
    void warn(const Warning& warning);

    /// Saves the flash, then hands the host its bytes, then tells the listeners: nothing leaves
    /// before it is saved. Throws Failure.
    void flush();
    /// What can wait a moment: writing captures out, and saying what the kit is waiting for.
    void do_deferred_work();
    bool has_deferred_work() const;

    void quit() { quitting_ = true; }
    bool quitting() const { return quitting_; }

private:
    SaveState first_state();

    void on_event(const Event& event) override;
    void on_edge(const Edge& edge) override;
    SignalGroups probes() const override;
    void on_jump(Timeline::Jump jump) override;
    void on_branch() override;
    void on_input() override;

    // In this order, since each part is given those before it.
    EmulatorOptions options_;
    std::optional<FlashFile> flash_;
    SaveState state_ = first_state();
    Journal journal_{state_.hardware};
    Captures captures_{state_.hardware, journal_};
    InputQueue inputs_{state_.hardware};
    Timeline timeline_{state_, *this, captures_, journal_};
    Loader loader_{state_, timeline_, captures_, journal_, flash_, options_.overwrite_flash};
    HostLine line_;
    Breakpoints breakpoints_{state_};
    Playback playback_{state_.hardware, inputs_, timeline_, loader_, line_, journal_};
    Lockstep lockstep_{state_, inputs_,  timeline_,
                       line_,  journal_, [this](const Warning& warning) { warn(warning); }};
    Scheduler scheduler_{options_.pace, state_.hardware, inputs_,   timeline_, line_,
                         captures_,     breakpoints_,    playback_, lockstep_, journal_};
    std::shared_ptr<EditState> edit_state_ = std::make_shared<EditState>();
    bool quitting_ = false;
};

}  // namespace vkit
