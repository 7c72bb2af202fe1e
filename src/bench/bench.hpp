#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "bench/cable.hpp"
#include "bench/contents.hpp"
#include "bench/flash_file.hpp"
#include "bench/history.hpp"
#include "bench/journal.hpp"
#include "bench/logic_probe.hpp"
#include "media/vcd_writer.hpp"

namespace vkit {

/// How virtual time follows the wall clock.
struct Pace {
    static constexpr double slowest = 1e-6;
    static constexpr double fastest = 1e9;

    bool paused = false;
    double speed = 1;
    bool fast_link = false;

    bool operator==(const Pace&) const = default;
};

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
};

/// A rig with all that is attached to it: the cable to the host, the flash file, the journal,
/// traces, a recording, snapshots and history. It runs when it is told to: the wall clock is
/// Session's.
///
/// The rule that keeps the flash file honest is in flush(): nothing leaves before it is saved.
class Bench final : private Observer {
public:
    static constexpr std::size_t max_snapshots = 256;

    using ScreenNames = std::map<int, std::string>;

    /// Loads and checks everything, and writes nothing. Throws InputError.
    Bench(const BenchOptions& options, Cable& cable);
    /// Makes the files that the options name. Call it once, before the first run.
    void open_files();
    /// Writes out and closes them. A failure shows in failure().
    void finish();

    const Rig& rig() const { return rig_; }
    const Board& board() const { return rig_.board(); }
    Time now() const { return rig_.now(); }
    const Cable& cable() const { return cable_; }
    Journal& journal() { return journal_; }
    const Journal& journal() const { return journal_; }
    BenchStatus status() const;

    const Pace& pace() const { return pace_; }
    void set_pace(const Pace& pace) { pace_ = pace; }

    // Running (bench.cpp). A call that can take long gives up after a moment of wall time, so that
    // its caller can flush() and serve others.

    /// Whether it got there. With `listen`, what the host writes meanwhile goes on the wire.
    bool run_toward(Time limit, bool listen = true);
    /// Skips the time that the host would only spend waiting. Whether there is no more of it.
    bool skip_host_wait();
    /// Puts what the host has written on the wire, as far as there is room.
    void take_input();
    /// Throws InputError, and changes nothing, if the rig has no use for it.
    void apply(Input input);
    /// Whether a pause in the host's bytes would count against it now.
    bool mid_command() const;
    /// Whether edges are being made, which happens between deadlines too.
    bool probing() const { return probes().any(); }

    /// Saves the flash, then hands the host its bytes, then tells the listeners. Throws Failure.
    void flush();
    /// What can wait a moment: writing traces out, and noting a command that has been left
    /// unfinished.
    void do_chores();
    bool has_chores() const;

    void note(std::string text);
    /// A warning from the port.
    void warn(const Warning& warning);
    /// Reports an error that the kit outlives, but that makes the run a failure.
    void fail(const std::string& problem);
    bool failed() const { return failed_; }
    void quit() { quitting_ = true; }
    bool quitting() const { return quitting_; }

    /// Grows when long runs are to stop where they are.
    std::uint64_t interruptions() const { return interruptions_; }
    void interrupt() { ++interruptions_; }

    // Contents and files (bench_files.cpp).

    const KitChoice& choice() const { return choice_; }
    const std::vector<std::filesystem::path>& sources() const { return sources_; }
    const std::shared_ptr<const ScreenNames>& screen_names() const { return screen_names_; }
    /// The name of the screen at an address, or "".
    std::string screen_name(int address) const;

    /// Puts another kit, or other contents, on the bench. Throws InputError.
    void open(Contents contents, bool overwrite_flash);
    /// As open(), for an edit of the present project, and only if that changed anything.
    void reload(Contents contents);
    void reload_failed(const KitChoice& choice, const std::string& problem);

    /// Restarts the kit, unless nothing has happened yet: a scenario begins at power-up.
    void start_recording(const std::filesystem::path& path);
    void stop_recording();
    /// Throws InputError if writing to `path` would destroy a file that the kit is using.
    void check_output(const std::filesystem::path& path) const;

    const LogicProbe& probe() const { return probe_; }
    void choose_probes(const std::vector<std::string>& signals) { probe_.choose(board(), signals); }

    // Going back (bench_past.cpp). These throw InputError.

    void snapshot(const std::string& name);
    void restore(const std::string& name);
    void delete_snapshot(const std::string& name);

    /// The instants that rewind() reaches.
    std::pair<Time, Time> rewind_range() const;
    /// Shows the kit as it was. What came later is kept until the kit runs or gets an input.
    void rewind(Time time);
    /// Makes the rewound instant the present, and forgets what came after it.
    void stay_in_the_past();

private:
    void on_event(const Event& event) override;
    void on_edge(const Edge& edge) override;
    SignalGroups probes() const override;

    void run_rig(Time limit);
    Time end_of_slice() const;
    bool may_skip_to(Time deadline);
    void follow_rig_with_cable();
    bool command_to_note() const;

    Rig rig_for(Board next) const;
    void adopt(Contents& contents);
    void write_out(bool closing);

    const Rig& find_snapshot(const std::string& name) const;
    void end_broken_recording();
    void keep_copy();
    void show(Rig next);
    void replace_rig(Rig next);

    Bench(const BenchOptions& options, Cable& cable, Contents contents);

    BenchOptions options_;
    Cable& cable_;
    Rig rig_;
    Pace pace_;
    Journal journal_;
    Bytes outgoing_;
    int unplugs_followed_ = 0;
    Time last_received_{};
    Time starved_since_ = never;
    bool unfinished_noted_ = false;
    std::uint64_t interruptions_ = 0;
    bool failed_ = false;
    bool quitting_ = false;

    KitChoice choice_;
    std::vector<std::filesystem::path> sources_;
    std::shared_ptr<const ScreenNames> screen_names_;
    std::vector<Remark> remarks_;
    /// The storage that the project compiled to.
    std::vector<Memory> compiled_;
    std::string project_error_;

    std::optional<FlashFile> flash_;
    /// Whether this run put `compiled_` there, so that a reload may replace it while it is
    /// unchanged.
    bool flash_is_ours_ = true;
    std::optional<VcdWriter> vcd_;
    std::optional<Recorder> recorder_;
    std::filesystem::path recording_;
    /// Whether the rig has run or had an input since those two were written out.
    bool unwritten_ = false;
    LogicProbe probe_;

    std::map<std::string, Rig> snapshots_;
    History history_;
    /// Set while `rig_` is a rewound one.
    std::optional<Rig> present_;
};

}  // namespace vkit
