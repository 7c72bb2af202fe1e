#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "emulator/host_line.hpp"
#include "emulator/loader.hpp"
#include "emulator/view.hpp"

namespace vkit {

/// A scenario as the runner ran it: when each line began, what it did to the kit, and the verdict.
/// A board is deterministic, so an emulator that takes the same cues goes the same way.
struct CueSheet {
    struct Start {
        std::shared_ptr<const Contents> contents;
        std::uint64_t seed = 0;
    };
    struct Snapshot {
        std::string name;
    };
    struct Restore {
        std::string name;
    };

    struct Line {
        std::string file;
        int number = 0;
        std::string text;
    };

    struct Cue {
        /// By the clock as it stands before the action.
        Time time{};
        /// An index into `lines`.
        std::size_t line = 0;
        std::variant<std::monostate, Start, Input, Snapshot, Restore> action;
        /// It comes from the same `include` as the cue before, so a step passes over it.
        bool continues = false;
    };

    std::string path;
    std::vector<Line> lines;
    /// The first is a Start. The last has no action: it is where the last line ends.
    std::vector<Cue> cues;
    /// Why the last line failed. Empty if the scenario passed.
    std::string report;
};

/// Plays a cue sheet on an emulator, as the kit reaches each cue. The host's bytes wait
/// meanwhile, and any other input ends it, since the verdict would no longer hold.
class Playback {
public:
    Playback(const FaultyBoard& hardware, InputQueue& inputs, Timeline& timeline, Loader& loader,
             HostLine& line, Journal& journal)
        : hardware_(hardware),
          inputs_(inputs),
          timeline_(timeline),
          loader_(loader),
          line_(line),
          journal_(journal) {}

    /// Puts the first part's kit in the emulator. Throws InputError, as Loader::open() does.
    void start(CueSheet sheet, bool overwrite_flash);
    /// Forgets the scenario, and leaves the kit as it is.
    void close();
    bool playing() const { return on_track_ && next_ < sheet_.cues.size(); }
    std::optional<PlaybackStatus> status() const;

    /// Takes the next cue. False if the kit should pause here instead, or afterwards.
    bool take_cue();
    /// Lets only so many more lines end, counting one that is under way. Empty lifts the limit.
    void limit_lines(std::optional<std::int64_t> count);
    bool limit_reached() const { return allowance_ == 0 && !in_mid_line(); }

    /// The kit has had an input, or made a jump that is no rewind.
    void on_change();
    void on_rewind();

private:
    bool in_mid_line() const;
    /// Queues the next cue and holds the host, or does neither if nothing is playing.
    void queue_next_cue();
    void perform(const CueSheet::Cue& cue);
    void abandon(const std::string& why);

    const FaultyBoard& hardware_;
    InputQueue& inputs_;
    Timeline& timeline_;
    Loader& loader_;
    HostLine& line_;
    Journal& journal_;

    CueSheet sheet_;
    std::size_t next_ = 0;
    /// The cues that a rewind can reach: from the last jump, up to the furthest that was taken.
    std::pair<std::size_t, std::size_t> within_reach_;
    /// Whether nothing but the cues has touched the kit.
    bool on_track_ = false;
    bool performing_ = false;
    std::optional<std::int64_t> allowance_;
};

}  // namespace vkit
