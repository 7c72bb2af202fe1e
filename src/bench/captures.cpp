#include "bench/captures.hpp"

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
void Captures::change_reel(Change change) {
    if (!film || !film->reel.ending().empty()) {
        return;
    }
    change(film->reel);
    if (!film->reel.ending().empty()) {
        journal_.note("the film " + film->path.string() + " ends here, because " +
                      std::string(film->reel.ending()) + "; stop it to save it");
    }
}

Time Captures::next_stop(Time limit) const {
    return film ? rig_.now() + std::min(limit - rig_.now(), film->reel.until_frame()) : limit;
}

void Captures::on_run(Time from) {
    change_reel([&](Reel& reel) { reel.pass(rig_.now() - from, rig_.board()); });
}

void Captures::on_jump(const Rig& next) {
    change_reel([&](Reel& reel) { reel.cut_to(next.board()); });
    if (vcd && !(rig_.fresh() && next.fresh())) {
        vcd->jump(rig_.now(), next.now(), next.board().signals());
    }
    probe.restart(next.board());
}

void Captures::on_input(const Input& input) {
    if (recorder) {
        recorder->on_input(rig_, input);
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
    attempt(vcd, [&](VcdWriter& file) { file.flush(rig_.now()); });
    attempt(recorder, [&](Recorder& file) { file.flush(); });
    written_at_ = rig_.now();
}

void Captures::close() {
    attempt(vcd, [&](VcdWriter& file) { file.close(rig_.now()); });
    attempt(recorder, [&](Recorder& file) { file.finish(rig_); });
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
