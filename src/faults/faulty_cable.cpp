// The part of a FaultyBoard that stands between the host and the board's serial port.
#include <algorithm>

#include "devices/uart.hpp"
#include "faults/faulty_board.hpp"

namespace vkit {
namespace {

struct ReplyWatch : Observer {
    void on_event(const Event& event) override {
        if (event.as<Reply>() != nullptr) {
            replied = std::min(replied, event.time);
        }
    }

    Time replied = never;
};

}  // namespace

/// Passes a board's events on, with its bytes as the host gets them.
class FaultyBoard::Tap : public Observer {
public:
    Tap(FaultyBoard& hardware, Observer& observer) : hardware_(&hardware), observer_(&observer) {}

    void on_event(const Event& event) override {
        hardware_->deliver_late_bytes(event.time, *observer_);
        if (const auto* sent = event.as<ByteSent>()) {
            carry(event, sent->value);
            return;
        }
        if (const auto* command = event.as<CommandRead>()) {
            hardware_->erasing_ = trigger_of(*command) == Fault::Trigger::erase;
            for (FaultState& state : hardware_->faults_) {
                if (state.triggered_by(*command, event.time)) {
                    triggered.push_back(&state);
                }
            }
        } else if (event.as<Reply>() != nullptr) {
            hardware_->erasing_ = false;
        }
        observer_->on_event(event);
    }

    void on_edge(const Edge& edge) override { observer_->on_edge(edge); }
    SignalGroups probes() const override { return observer_->probes(); }

    std::vector<FaultState*> triggered;

private:
    void carry(const Event& event, Byte byte) {
        const Fate fate =
            hardware_->fate_of(byte, Fault::Direction::to_host, event.time, *observer_);
        std::deque<LateByte>& late = hardware_->to_host_;
        if (fate.lost) {
            return;
        }
        if (fate.delay == 0ns && late.empty()) {
            observer_->on_event({event.time, event.unit, ByteSent{fate.value}});
        } else {
            const Time behind = late.empty() ? Time{} : late.back().due;
            late.push_back({std::max(behind, event.time + fate.delay), fate.value});
        }
    }

    FaultyBoard* hardware_;
    Observer* observer_;
};

void FaultyBoard::run_tapped(Time limit, Observer& observer) {
    Tap tap(*this, observer);
    board_.run_until(limit, tap);
    deliver_late_bytes(limit, observer);
    for (FaultState* state : tap.triggered) {
        state->begins = middle_of_command();
    }
    if (!board_.firmware().programs_as_it_reads ||
        std::ranges::none_of(faults_, &FaultState::armed)) {
        return;
    }
    const std::optional<CommandRead> unfinished = board_.unfinished_command();
    for (FaultState& state : faults_) {
        if (unfinished && state.triggered_within(*unfinished, now())) {
            state.begins = now();
        }
    }
}

/// A copy of the board runs ahead to find out how long the command in hand will take.
Time FaultyBoard::middle_of_command() const {
    Board scout = board_;
    ReplyWatch watch;
    const Time patience = std::min(now() + 2h, end_of_time);
    while (watch.replied == never && scout.now() < patience) {
        scout.run_until(std::clamp(scout.next_deadline(), scout.now() + 1ns, patience), watch);
    }
    return watch.replied == never ? now() : now() + (watch.replied - now()) / 2;
}

void FaultyBoard::deliver_late_bytes(Time time, Observer& observer) {
    for (; !to_host_.empty() && to_host_.front().due <= time; to_host_.pop_front()) {
        observer.on_event({to_host_.front().due, 0, ByteSent{to_host_.front().value}});
    }
}

FaultyBoard::Fate FaultyBoard::fate_of(Byte byte, Fault::Direction direction, Time time,
                                       Observer& observer) {
    Fate fate{.lost = !plugged_, .value = byte};
    const char* const receiver = direction == Fault::Direction::to_kit ? "kit" : "host";
    for (FaultState& state : faults_) {
        if (fate.lost || !state.hits(direction, byte)) {
            continue;
        }
        Text what;
        if (state.fault.kind == Fault::Kind::drop) {
            fate.lost = true;
            what = {"fault: {2} to the {} is dropped", byte, receiver};
        } else if (state.fault.kind == Fault::Kind::corrupt) {
            fate.value ^= state.fault.mask.value_or(low_byte(1 << state.rng(direction).below(8)));
            what = {"fault: {2} to the {} becomes {2}", byte, receiver, fate.value};
        } else {
            fate.delay += state.fault.time;
            what = {"fault: {2} to the {} is {} late", byte, receiver, state.fault.time};
        }
        observer.on_event({time, 0, Note{what}});
    }
    return fate;
}

void FaultyBoard::take(const input::Send& send, Observer& observer) {
    if (untroubled()) {
        board_.send(send.bytes);
        return;
    }
    const Duration byte_time = UartLine::byte_time(board_.baud());
    next_slot_ = to_kit_.empty() ? now() + byte_time * static_cast<std::int64_t>(board_.unsent())
                                 : std::max(next_slot_, now());
    for (const Byte byte : send.bytes) {
        const Fate fate = fate_of(byte, Fault::Direction::to_kit, now(), observer);
        if (fate.lost) {
            continue;
        }
        if (fate.delay == 0ns && to_kit_.empty()) {
            board_.send({&fate.value, 1});
        } else {
            const Time behind = to_kit_.empty() ? Time{} : to_kit_.back().due;
            to_kit_.push_back({std::max(behind, next_slot_ + fate.delay), fate.value});
        }
        next_slot_ += byte_time;
    }
}

void FaultyBoard::follow_cable(Observer& observer) {
    const bool plugged = std::ranges::none_of(
        faults_, [](const FaultState& state) { return state.is(Fault::Kind::unplug); });
    if (std::exchange(plugged_, plugged) == plugged) {
        return;
    }
    if (!plugged) {
        ++unplug_count_;
        to_kit_.clear();
        to_host_.clear();
    }
    observer.on_event(
        {now(), 0, Note{plugged ? "the cable is back in" : "fault: the cable is pulled out"}});
}

}  // namespace vkit
