#pragma once

#include <filesystem>
#include <optional>

#include "emulator/filming.hpp"
#include "emulator/journal.hpp"
#include "emulator/logic_probe.hpp"
#include "emulator/recorder.hpp"
#include "media/vcd_writer.hpp"

namespace vkit {

/// What copies a run down as it happens: the logic probe, a trace, a recording and a film. A file
/// that fails is reported and given up, and the rest goes on.
class Captures {
public:
    Captures(const FaultyBoard& hardware, Journal& journal)
        : hardware_(hardware), journal_(journal) {}

    LogicProbe probe;
    std::optional<VcdWriter> vcd;
    std::optional<Recorder> recorder;
    std::optional<Filming> film;

    SignalGroups probes() const;
    void on_edge(const Edge& edge);
    /// How far the board may run toward `limit` before on_run() is due.
    Time next_stop(Time limit) const;
    /// The board has run on from `from`.
    void on_run(Time from);
    /// `next` is about to take the board's place.
    void on_jump(const FaultyBoard& next);
    /// Call this just before the board gets `input`.
    void on_input(const Input& input);

    /// Whether the board has run or had an input since write_out().
    bool behind() const { return (vcd || recorder) && written_at_ != hardware_.now(); }
    void write_out();
    void close();
    /// Ends a recording that the kit has left, by going back to a moment that it does not hold.
    void end_broken_recording();

private:
    template <class Change>
    void change_sequence(Change change);
    template <class File, class Write>
    void attempt(std::optional<File>& file, Write write);

    const FaultyBoard& hardware_;
    Journal& journal_;
    Time written_at_ = never;
};

}  // namespace vkit
