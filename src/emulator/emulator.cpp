#include "emulator/emulator.hpp"

#include <fmt/core.h>

#include "core/collect.hpp"
#include "core/error.hpp"
#include "media/files.hpp"

namespace vkit {
namespace {

void refuse_if_same(const std::filesystem::path& path, const std::filesystem::path& used,
                    const char* use) {
    if (same_file(path, used)) {
        throw InputError(fmt::format("cannot write to {}: it is {}", path.string(), use));
    }
}

}  // namespace

Emulator::Emulator(EmulatorOptions options, Cable& cable)
    : options_(std::move(options)), line_(cable, state_.hardware, inputs_, timeline_, journal_) {
    if (options_.vcd) {
        choose_signals(board().signals(), options_.vcd_signals);
    }
    for (const Fault& fault : options_.faults) {
        hardware().check(fault);
    }
    for (const std::string& spec : options_.breakpoints) {
        breakpoints_.set(spec);
    }
}

SaveState Emulator::first_state() {
    auto contents = std::make_shared<Contents>(load_contents(options_.choice));
    const Board& loaded = contents->board;
    if (options_.flash) {
        flash_ = FlashFile::open(*options_.flash, Board(loaded.kit(), loaded.settings()));
    }
    if (!flash_ || options_.overwrite_flash) {
        return {FaultyBoard(loaded, options_.seed), contents};
    }
    const bool same = flash_->storage() == loaded.all_storage();
    return {FaultyBoard(Board(loaded.kit(), loaded.settings(), flash_->storage()), options_.seed),
            contents, same ? SaveState::Origin::found : SaveState::Origin::kept_out};
}

void Emulator::open_files() {
    if (options_.flash && !flash_) {
        flash_ = FlashFile::create(*options_.flash, board());
    }
    if (options_.vcd) {
        check_output(*options_.vcd);
        captures_.vcd.emplace(*options_.vcd, board().signals(), options_.vcd_signals);
    }
    for (const Fault& fault : options_.faults) {
        timeline_.apply(fault);
    }
    if (options_.record) {
        check_output(*options_.record);
        timeline_.start_recording(*options_.record);
    }
    loader_.report();
}

void Emulator::finish() {
    timeline_.return_to_present();
    captures_.close();
    try {
        if (flash_) {
            flash_->sync();
        }
    } catch (const Failure& failure) {
        journal_.fail(failure.what());
    }
    journal_.flush_listeners();
}

void Emulator::check_output(const std::filesystem::path& path) const {
    check_film_output(path);
    refuse_if_same(path, captures_.film ? captures_.film->path : "", "the film");
}

void Emulator::check_film_output(const std::filesystem::path& path) const {
    refuse_if_same(path, options_.flash.value_or(""), "the flash file");
    refuse_if_same(path, captures_.vcd ? *options_.vcd : "", "the trace");
    refuse_if_same(path, captures_.recorder ? captures_.recorder->path() : "", "the recording");
    for (const std::filesystem::path& source : state_.contents->sources) {
        refuse_if_same(path, source, "part of the project");
    }
}

EmulatorStatus Emulator::status() const {
    const Cable::Status cable = line_.cable().status();
    EmulatorStatus status{
        .port = cable.port,
        .host_attached = cable.host_attached,
        .paused = scheduler_.pace.paused,
        .speed = scheduler_.pace.speed,
        .fast_link = scheduler_.pace.fast_link,
        .choice = state_.contents->choice,
        .remarks = state_.contents->remarks,
        .project_error = loader_.problem(),
        .flash = options_.flash.value_or("").string(),
        .recording = captures_.recorder ? captures_.recorder->path().string() : "",
        .film = captures_.film ? captures_.film->path.string() : "",
        .film_ended = captures_.film && !captures_.film->sequence.ending().empty(),
        .faults = collect<std::string>(hardware().faults(), &Fault::text),
        .breakpoints = breakpoints_.list(),
        .hit = scheduler_.hit(),
        .playback = playback_.status()};
    for (const auto& [name, saved] : timeline_.snapshots()) {
        status.snapshots.push_back({name, saved.hardware.now()});
    }
    return status;
}

void Emulator::warn(const Warning& warning) {
    const Event event{now(), 0, warning};
    journal_.add(event);
    breakpoints_.on_event(event);
    scheduler_.stop_at_breakpoint();
}

void Emulator::flush() {
    // A glance at the past leaves the flash file and the host in the present.
    if (!timeline_.rewound()) {
        if (flash_) {
            flash_->save(board());
        }
        line_.flush();
    }
    journal_.flush_listeners();
}

void Emulator::do_deferred_work() {
    captures_.write_out();
    line_.note_wait(scheduler_.pace.paused);
}

bool Emulator::has_deferred_work() const {
    const bool paused = scheduler_.pace.paused;
    // Patience with a sender may end when the kit has no deadline.
    return captures_.behind() || line_.has_wait_to_note(paused) || (!paused && line_.shared());
}

void Emulator::on_event(const Event& event) {
    line_.on_event(event);
    if (event.as<ByteReceived>() != nullptr) {
        return;
    }
    lockstep_.on_event(event);
    if (const auto* command = event.as<CommandRead>(); command != nullptr && command->wipes()) {
        state_.erased_at = std::min(state_.erased_at, event.time);
    }
    journal_.add(event, line_.speaker() == InputSource::window);
    captures_.probe.on_event(event);
    if (breakpoints_.any() && makes_row(event)) {
        breakpoints_.on_event(event);
    }
    if (captures_.recorder) {
        captures_.recorder->on_event(event);
    }
}

void Emulator::on_edge(const Edge& edge) {
    captures_.on_edge(edge);
    lockstep_.on_edge(edge);
}

SignalGroups Emulator::probes() const {
    SignalGroups groups = captures_.probes();
    groups.add(lockstep_.probes());
    return groups;
}

void Emulator::on_input() {
    playback_.on_change();
    scheduler_.stop_at_breakpoint();
}

void Emulator::on_jump(Timeline::Jump jump) {
    line_.on_jump();
    scheduler_.on_jump();
    breakpoints_.on_jump();
    if (jump == Timeline::Jump::rewind) {
        playback_.on_rewind();
    } else {
        inputs_.drop_all();
        lockstep_.on_departure();
        playback_.on_change();
    }
    journal_.unclaimed_commands().clear();
}

void Emulator::on_branch() {
    inputs_.drop_queued_after(now());
    lockstep_.on_departure();
}

}  // namespace vkit
