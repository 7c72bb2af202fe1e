#include "emulator/captures.hpp"

#include <algorithm>

#include "core/error.hpp"

namespace vkit {

SignalGroups Captures::probes() const {
    SignalGroups groups = probe.probes();
    if (vcd) {
        groups.add(vcd->probes());
    }
    return groups;
}

void Captures::on_edge(const Edge& edge) {
    probe.on_edge(edge);
    if (vcd) {
        vcd->on_edge(edge);
    }
}

template <class Change>
void Captures::change_sequence(Change change) {
    if (!film || !film->sequence.ending().empty()) {
        return;
    }
    change(film->sequence);
    if (!film->sequence.ending().empty()) {
        journal_.note("the film " + film->path.string() + " ends here, because " +
                      std::string(film->sequence.ending()) + "; stop it to save it");
    }
}

Time Captures::next_stop(Time limit) const {
    return film ? hardware_.now() + std::min(limit - hardware_.now(), film->sequence.until_frame())
                : limit;
}

void Captures::on_run(Time from) {
    change_sequence(
        [&](FrameSequence& sequence) { sequence.pass(hardware_.now() - from, hardware_.board()); });
}

void Captures::on_jump(const FaultyBoard& next) {
    change_sequence([&](FrameSequence& sequence) { sequence.cut_to(next.board()); });
    if (vcd && !(hardware_.fresh() && next.fresh())) {
        vcd->jump(hardware_.now(), next.now(), next.board().signals());
    }
    probe.restart(next.board());
}

void Captures::on_input(const Input& input) {
    if (recorder) {
        recorder->on_input(hardware_, input);
    }
    written_at_ = never;
}

template <class File, class Write>
void Captures::attempt(std::optional<File>& file, Write write) {
    try {
        if (file) {
            write(*file);
        }
    } catch (const Failure& failure) {
        journal_.fail(failure.what());
        file.reset();
    }
}

void Captures::write_out() {
    attempt(vcd, [&](VcdWriter& file) { file.flush(hardware_.now()); });
    attempt(recorder, [&](Recorder& file) { file.flush(); });
    written_at_ = hardware_.now();
}

void Captures::close() {
    attempt(vcd, [&](VcdWriter& file) { file.close(hardware_.now()); });
    attempt(recorder, [&](Recorder& file) { file.finish(hardware_); });
    attempt(film, [](const Filming& file) { file.save(); });
}

void Captures::end_broken_recording() {
    if (recorder && !recorder->following()) {
        const std::string path = recorder->path().string();
        write_out();
        recorder.reset();
        journal_.error("the recording " + path +
                       " ends here, because the kit went back to a moment that it does not hold");
    }
}

}  // namespace vkit
