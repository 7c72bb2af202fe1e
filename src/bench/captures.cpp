#include "bench/captures.hpp"

#include "core/error.hpp"

namespace vkit {

SignalGroups Captures::probes() const {
    SignalGroups groups = probe.probes();
    if (trace) {
        groups.add(trace->probes());
    }
    return groups;
}

void Captures::on_edge(const Edge& edge) {
    probe.on_edge(edge);
    if (trace) {
        trace->on_edge(edge);
    }
}

void Captures::on_jump(const Rig& next) {
    if (trace && !(rig_.fresh() && next.fresh())) {
        trace->jump(rig_.now(), next.now(), next.board().signals());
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
    attempt(trace, [&](VcdWriter& file) { file.flush(rig_.now()); });
    attempt(recorder, [&](Recorder& file) { file.flush(); });
    written_at_ = rig_.now();
}

void Captures::close() {
    attempt(trace, [&](VcdWriter& file) { file.close(rig_.now()); });
    attempt(recorder, [&](Recorder& file) { file.finish(rig_); });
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
