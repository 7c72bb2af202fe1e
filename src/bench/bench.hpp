#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "bench/clock.hpp"
#include "bench/loader.hpp"
#include "bench/view.hpp"
#include "bench/workshop.hpp"

namespace vkit {

struct BenchOptions {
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

/// A rig with all that is attached to it. The parts do the work; the bench joins them, and hands
/// each the rig's events. It runs when it is told to: the wall clock is Session's.
///
///     cable ── line ──┐                                  ┌── journal
///             clock ──┼── timeline ── moment ── events ──┼── captures
///            loader ──┤                  │               ├── breakpoints ── clock
///          playback ──┘             flash file           └── line ── cable
class Bench final : private Timeline::Follower {
public:
    /// Loads and checks everything, and writes nothing. Throws InputError.
    Bench(BenchOptions options, Cable& cable);
    Bench(const Bench&) = delete;
    Bench& operator=(const Bench&) = delete;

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
    Clock& clock() { return clock_; }
    /// Unlike the other parts, it is for use on any thread.
    std::shared_ptr<Workshop> workshop() const { return workshop_; }

    const Moment& moment() const { return moment_; }
    const Rig& rig() const { return moment_.rig; }
    const Board& board() const { return rig().board(); }
    Time now() const { return rig().now(); }
    BenchStatus status() const;

    /// For a warning from the port, which the rig knows nothing of.
    void warn(const Warning& warning);

    /// Saves the flash, then hands the host its bytes, then tells the listeners: nothing leaves
    /// before it is saved. Throws Failure.
    void flush();
    /// What can wait a moment: writing captures out, and saying what the kit is waiting for.
    void do_chores();
    bool has_chores() const;

    void quit() { quitting_ = true; }
    bool quitting() const { return quitting_; }

private:
    Moment first_moment();

    void on_event(const Event& event) override;
    void on_edge(const Edge& edge) override;
    SignalGroups probes() const override;
    void on_jump(Timeline::Jump jump) override;
    void on_branch() override;
    void on_input() override;

    // In this order, since each part is given those before it.
    BenchOptions options_;
    std::optional<FlashFile> flash_;
    Moment moment_ = first_moment();
    Journal journal_{moment_.rig};
    Captures captures_{moment_.rig, journal_};
    InputQueue inputs_{moment_.rig};
    Timeline timeline_{moment_, *this, captures_, journal_};
    Loader loader_{moment_, timeline_, captures_, journal_, flash_, options_.overwrite_flash};
    HostLine line_;
    Breakpoints breakpoints_{moment_};
    Playback playback_{moment_.rig, inputs_, timeline_, loader_, line_, journal_};
    Lockstep lockstep_{moment_, inputs_,  timeline_,
                       line_,   journal_, [this](const Warning& warning) { warn(warning); }};
    Clock clock_{options_.pace, moment_.rig,  inputs_,   timeline_, line_,
                 captures_,     breakpoints_, playback_, lockstep_, journal_};
    std::shared_ptr<Workshop> workshop_ = std::make_shared<Workshop>();
    bool quitting_ = false;
};

}  // namespace vkit
