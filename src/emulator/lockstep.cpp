#include "emulator/lockstep.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "core/error.hpp"

namespace vkit {

void Lockstep::attach() {
    if (attached()) {
        throw InputError("a simulator is attached to this kit already");
    }
    const bool fresh = timeline_.present().hardware.fresh();
    if (!fresh) {
        timeline_.restart(timeline_.present().restarted());
    }
    journal_.note(fresh ? "a simulator is attached"
                        : "a simulator is attached; the kit restarts with it");
    start_afresh(false);
}

void Lockstep::detach() {
    horizon_ = never;
    run_ = {};
    inputs_.drop_from(InputSource::simulator);
    journal_.note("the simulator has gone; the kit is paused");
}

void Lockstep::start_afresh(bool jumped) {
    inputs_.drop_from(InputSource::simulator);
    horizon_ = now();
    run_ = {.news = {.jumped = jumped}, .last_agreed = now()};
    if (const Board& board = state_.hardware.board(); board.spec().has_select_line) {
        const std::vector<Signal> signals = board.signals();
        const auto contact = std::ranges::find(signals, SignalGroup::contacts, &Signal::group);
        run_.contact_signal = static_cast<int>(contact - signals.begin());
        if (contact->level) {
            run_.news.contact.emplace_back(now(), true);
        }
    }
}

void Lockstep::extend(Time horizon, std::vector<Cue> cues) {
    if (run_.news.jumped) {
        return;
    }
    if (inputs_.timed_count() + cues.size() > most_cues) {
        throw InputError(fmt::format("no more than {} inputs may wait for their time", most_cues));
    }
    const auto check_time = [&](Time time) {
        if (time < horizon_) {
            throw InputError(fmt::format("{} ns is before the last sync, which was at {} ns",
                                         time.count(), horizon_.count()));
        }
    };
    check_time(horizon);
    for (const auto& [time, cue] : cues) {
        check_time(time);
        if (const auto* input = std::get_if<Input>(&cue)) {
            state_.hardware.check(*input);
        }
    }
    horizon_ = horizon;
    for (auto& [time, cue] : cues) {
        inputs_.add(time, InputSource::simulator, std::move(cue));
    }
}

std::optional<Lockstep::News> Lockstep::take_news() {
    if (!run_.news.jumped && (now() < horizon_ || timeline_.rewound())) {
        return std::nullopt;
    }
    News news = std::exchange(run_.news, {});
    receive(news.bytes);
    return news;
}

void Lockstep::give(InputQueue::Payload payload) {
    try {
        if (auto* uart = std::get_if<UartBytes>(&payload)) {
            transmit(std::move(*uart));
        } else {
            timeline_.apply(std::get<Input>(payload));
        }
    } catch (const InputError& error) {
        journal_.error(std::string("an input from the simulator is lost: ") + error.what());
    }
}

/// A simulator gives the exact rate of its divisor, so it is allowed all that a receiver can bear.
bool Lockstep::uart_agrees() const {
    constexpr int tolerance_percent = 4;
    pty::LineFormat uart = run_.uart;
    const int baud = kit_format().baud;
    if (std::abs(std::int64_t{uart.baud} - baud) * 100 <= std::int64_t{baud} * tolerance_percent) {
        uart.baud = baud;
    }
    return uart.baud == 0 || pty::formats_agree(uart, kit_format());
}

void Lockstep::tell_mismatch() {
    if (!std::exchange(run_.mismatch_told, true)) {
        warn_(pty::mismatch_warning(run_.uart, kit_format(),
                                    state_.hardware.board().settings().garble_on_baud_mismatch));
    }
}

void Lockstep::transmit(UartBytes uart) {
    if (std::exchange(run_.uart, uart.format) != uart.format) {
        run_.mismatch_told = false;
        run_.last_agreed = now();
    }
    if (!uart.bytes.empty() && !uart_agrees()) {
        tell_mismatch();
        if (state_.hardware.board().settings().garble_on_baud_mismatch) {
            uart.bytes = pty::resample(uart.bytes, uart.format, kit_format());
        }
    }
    line_.send(std::move(uart.bytes), InputSource::script);
}

void Lockstep::receive(std::vector<std::pair<Time, Byte>>& bytes) {
    // For following a kit that has changed its rate.
    constexpr Duration time_to_set_rate = 500ms;
    if (uart_agrees()) {
        run_.last_agreed = now();
        return;
    }
    if (!bytes.empty() && now() - run_.last_agreed > time_to_set_rate) {
        tell_mismatch();
    }
    if (state_.hardware.board().settings().garble_on_baud_mismatch) {
        for (const auto& [time, byte] : std::exchange(bytes, {})) {
            for (const Byte sampled : pty::resample({&byte, 1}, kit_format(), run_.uart)) {
                bytes.emplace_back(time, sampled);
            }
        }
    }
}

SignalGroups Lockstep::probes() const {
    SignalGroups groups;
    if (run_.contact_signal >= 0) {
        groups.add(SignalGroup::contacts);
    }
    return groups;
}

void Lockstep::on_event(const Event& event) {
    if (const auto* sent = event.as<ByteSent>(); sent != nullptr && attached()) {
        run_.news.bytes.emplace_back(event.time, sent->value);
    }
}

void Lockstep::on_edge(const Edge& edge) {
    if (edge.signal == run_.contact_signal) {
        run_.news.contact.emplace_back(edge.time, edge.level);
    }
}

void Lockstep::on_departure() {
    if (attached()) {
        start_afresh(true);
    }
}

}  // namespace vkit
