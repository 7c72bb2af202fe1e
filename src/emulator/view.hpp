#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "controllers/board.hpp"
#include "emulator/contents.hpp"
#include "emulator/traffic.hpp"

namespace vkit {

/// The last moments of one wire.
struct Trace {
    std::string name;
    SignalGroup group{};
    /// Nothing is known before this instant.
    Time since{};
    /// The level at `since`.
    bool level = false;
    /// When the level changed, in order.
    std::vector<Time> flips;
    /// Nor after this one: the wire has used up its allowance since the trigger.
    Time until = never;
};

struct SnapshotInfo {
    std::string name;
    Time time{};

    bool operator==(const SnapshotInfo&) const = default;
};

struct BreakpointInfo {
    std::string spec;
    /// How often the kit has met it, skipped times included.
    std::int64_t count = 0;

    bool operator==(const BreakpointInfo&) const = default;
};

struct BreakpointHit {
    std::string spec;
    /// These two are those of the row of traffic that shows it.
    Time time{};
    TrafficRow::Kind row{};
    std::string message;

    bool operator==(const BreakpointHit&) const = default;
};

struct PlaybackStatus {
    enum class State { playing, passed, failed, abandoned };

    std::string path;
    State state{};
    /// The line that began last. Its file may be an included one.
    std::string file;
    int line = 0;
    std::string text;
    /// Why that line failed.
    std::string report;

    bool operator==(const PlaybackStatus&) const = default;
};

/// The state of the emulator around a board.
struct EmulatorStatus {
    /// What a host opens: the link if there is one, or else the pty or device.
    std::string port;
    bool host_attached = false;
    bool paused = false;
    double speed = 1;
    bool fast_link = false;
    /// What was loaded, and what loading had to say.
    KitChoice choice;
    std::vector<Remark> remarks;
    /// Why the latest edit of the project was not loaded. Empty if it was.
    std::string project_error;
    /// These three are paths, and empty if there is none.
    std::string flash;
    std::string recording;
    std::string film;
    /// Whether the film takes no more frames, and only waits to be saved.
    bool film_ended = false;
    /// The faults in force, each as --fault takes it.
    std::vector<std::string> faults;
    std::vector<SnapshotInfo> snapshots;
    std::vector<BreakpointInfo> breakpoints;
    /// The one that the kit stands at.
    std::optional<BreakpointHit> hit;
    std::optional<PlaybackStatus> playback;

    bool operator==(const EmulatorStatus&) const = default;
};

/// A copy of all there is to see of a running kit, which another thread may keep and read.
struct View {
    Board board;
    EmulatorStatus status;
    std::shared_ptr<const ScreenNames> screen_names = std::make_shared<ScreenNames>();
    /// Null unless the emulator holds a project that can be edited.
    std::shared_ptr<const TomlProject> project;
    /// `rewind` reaches any instant from the first of these to the second.
    Time rewind_from{};
    Time rewind_to{};
    /// Empty unless the `probe` method has asked for them.
    std::vector<Trace> traces;
    /// When the probe's trigger fired.
    std::optional<Time> triggered;
    /// Changes when the storage may have, so what was made from board.pages() can be kept till
    /// then.
    std::uint64_t storage_revision = 0;
};

}  // namespace vkit
