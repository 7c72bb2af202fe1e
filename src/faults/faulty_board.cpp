#include "faults/faulty_board.hpp"

#include <algorithm>

#include "core/collect.hpp"
#include "core/error.hpp"

namespace vkit {
namespace {

void check_switch_exists(const Board& board, int index) {
    if (index < 0 || index >= board.switch_count()) {
        throw InputError("there is no switch " + std::to_string(index + 1LL) + "; this kit has " +
                         std::to_string(board.switch_count()));
    }
}

/// Adds the switch to those that are closed, or takes it out. Whether that changed anything.
bool follow_touch(std::set<int>& closed, input::Touch touch) {
    return touch.closed ? closed.insert(touch.index).second : closed.erase(touch.index) > 0;
}

}  // namespace

FaultyBoard FaultyBoard::restarted(Board board) const {
    FaultyBoard hardware(std::move(board), seed_);
    Observer nobody;
    for (const FaultState& state : faults_) {
        try {
            hardware.apply(state.fault, nobody);
        } catch (const InputError&) {
            continue;  // another kit has other parts
        }
    }
    return hardware;
}

FaultyBoard FaultyBoard::restarted() const {
    return restarted(Board(board_.kit(), board_.settings(), board_.all_storage()));
}

void FaultyBoard::run_until(Time limit, Observer& observer) {
    limit = std::min(limit, end_of_time);
    while (!untroubled() && now() < limit) {
        // A power loss that waits for a command must see it at its own instant.
        const bool watching = std::ranges::any_of(faults_, &FaultState::armed);
        const Time step = watching ? std::max(board_.next_deadline(), now() + 1ns) : never;
        run_tapped(std::min({limit, next_action(), step}), observer);
        act(observer);
    }
    board_.run_until(limit, observer);
}

Time FaultyBoard::next_deadline() const {
    const Time late_byte = to_host_.empty() ? never : to_host_.front().due;
    return std::min({board_.next_deadline(), next_action(), late_byte});
}

bool FaultyBoard::host_is_waiting() const {
    const bool slowed = erase_slowed_ && erasing_;
    return !slowed && board_.host_is_waiting();
}

std::vector<Fault> FaultyBoard::faults() const {
    return collect<Fault>(faults_, &FaultState::fault);
}

Time FaultyBoard::next_action() const {
    Time next = std::min(to_kit_.empty() ? never : to_kit_.front().due,
                         chatter_.empty() ? never : chatter_.front().due);
    for (const FaultState& state : faults_) {
        next = std::min(next, state.next_change());
    }
    return next;
}

/// Within one instant: the board, then faults that begin, those that end, contacts, late bytes.
void FaultyBoard::act(Observer& observer) {
    bool begun = false;
    for (FaultState& state : faults_) {
        if (!state.begun && state.begins <= now()) {
            state.begin();
            begun = true;
        }
    }
    if (begun) {
        follow_faults(observer);
    }
    const auto over = [&](const FaultState& state) { return state.ends <= now() || state.spent(); };
    if (std::erase_if(faults_, over) != 0) {
        follow_faults(observer);
    }
    while (!chatter_.empty() && chatter_.front().due <= now()) {
        drive_contact(chatter_.front().contact, observer);
        chatter_.erase(chatter_.begin());
    }
    for (; !to_kit_.empty() && to_kit_.front().due <= now(); to_kit_.pop_front()) {
        board_.send({&to_kit_.front().value, 1});
    }
}

void FaultyBoard::check(const Input& input) const {
    if (const auto* touch = std::get_if<input::Touch>(&input)) {
        check_switch_exists(board_, touch->index);
    } else if (const auto* fault = std::get_if<Fault>(&input)) {
        check_fault(*fault);
    } else if (const auto* burst = std::get_if<SpiBurst>(&input)) {
        check_pins(burst->bytes.size());
    } else if (const auto* pins = std::get_if<PinChanges>(&input)) {
        check_pins(pins->changes.size());
    } else if (std::holds_alternative<input::Select>(input)) {
        check_pins(0);
    }
}

void FaultyBoard::check_pins(std::size_t more) const {
    if (!board_.spec().has_select_line) {
        throw InputError("only the bare switch, " +
                         controllers_that(&ControllerSpec::has_select_line) +
                         ", has an SS line to drive");
    }
    if (board_.unplayed() + more > max_unplayed) {
        throw InputError("no more than " + std::to_string(max_unplayed) +
                         " SPI bytes and pin changes may wait; let time pass");
    }
}

void FaultyBoard::check_fault(const Fault& fault) const {
    if (fault.off) {
        return;
    }
    if (fault.switch_index) {
        check_switch_exists(board_, *fault.switch_index);
    }
    if (!board_.spec().has_erase_rule &&
        (fault.kind == Fault::Kind::slow_erase || fault.trigger != Fault::Trigger::none)) {
        throw InputError("fault '" + fault.text + "' needs a flash chip, which only the " +
                         controllers_that(&ControllerSpec::has_erase_rule) + " have");
    }
    if (faults_.size() >= max_faults) {
        throw InputError("at most " + std::to_string(max_faults) + " faults can be on at once");
    }
}

void FaultyBoard::apply(const Input& input, Observer& observer) {
    check(input);
    touched_ = touched_ || !std::holds_alternative<Fault>(input);
    std::visit([&](const auto& what) { take(what, observer); }, input);
    act(observer);
}

void FaultyBoard::take(const input::Touch& touch, Observer& observer) {
    if (!follow_touch(fingers_, touch)) {
        return;
    }
    std::erase_if(chatter_, [&](const Chatter& c) { return c.contact.index == touch.index; });
    drive_contact(touch, observer);

    const auto bounce = std::ranges::find_if(faults_, [&](const FaultState& state) {
        return state.is(Fault::Kind::bounce) && state.covers(touch.index);
    });
    if (bounce == faults_.end()) {
        return;
    }
    // About ten changes, and the last leaves the contact as the finger has it.
    const Duration time = bounce->fault.time;
    Rng& rng = bounce->rng(Fault::Direction::to_kit);
    bool closed = touch.closed;
    for (Duration since{}; since < time;) {
        since = std::min(time, since + Duration{1 + rng.below(time.count() / 5)});
        closed = since == time ? touch.closed : !closed;
        chatter_.push_back({now() + since, {touch.index, closed}});
    }
    std::ranges::stable_sort(chatter_, {}, &Chatter::due);
}

void FaultyBoard::take(const input::Power& power, Observer& observer) {
    switched_on_ = power.on;
    if (power.on) {
        std::erase_if(faults_, [](const FaultState& s) { return s.is(Fault::Kind::power_loss); });
    }
    follow_faults(observer);
}

void FaultyBoard::take(const input::PowerCycle& /*cycle*/, Observer& observer) {
    take(input::Power{false}, observer);
    take(input::Power{true}, observer);
}

void FaultyBoard::take(const input::Select& select, Observer& observer) {
    board_.set_selected(select.selected, observer);
}

void FaultyBoard::take(const Fault& fault, Observer& observer) {
    if (!fault.off) {
        faults_.emplace_back(fault, now(), seed_);
        return;
    }
    std::erase_if(faults_, [&](const FaultState& state) {
        return fault.kind == Fault::Kind::all || fault.kind == state.fault.kind;
    });
    follow_faults(observer);
}

/// Brings the cable, the supply, the flash and the contacts into line with the faults in force.
void FaultyBoard::follow_faults(Observer& observer) {
    follow_cable(observer);

    const bool has_adapter = board_.spec().has_own_supply;
    bool supplied = switched_on_;
    std::optional<Duration> erase_time;
    const std::set<int> were_stuck = std::exchange(stuck_, {});
    for (const FaultState& state : faults_) {
        if (state.is(Fault::Kind::power_loss) ||
            (state.is(Fault::Kind::unplug) && !state.fault.self_powered.value_or(has_adapter))) {
            supplied = false;
        } else if (state.is(Fault::Kind::slow_erase)) {
            erase_time = state.fault.time;
        } else if (state.is(Fault::Kind::stuck)) {
            drive_contact({*state.fault.switch_index, state.fault.stuck_closed}, observer);
            stuck_.insert(*state.fault.switch_index);
        }
    }
    for (const int index : were_stuck) {
        drive_contact({index, fingers_.contains(index)}, observer);
    }
    if (std::exchange(erase_slowed_, erase_time.has_value()) || erase_time) {
        board_.set_erase_time(erase_time);
    }
    if (supplied != board_.powered()) {
        board_.set_power(supplied, observer);
        erasing_ = false;
    }
}

void FaultyBoard::drive_contact(input::Touch contact, Observer& observer) {
    if (!stuck_.contains(contact.index) && follow_touch(closed_, contact)) {
        board_.set_contact(contact.index, contact.closed, observer);
    }
}

}  // namespace vkit
