#include <algorithm>

#include "controllers/c1603/choices.hpp"
#include "controllers/c1603/inspection.hpp"
#include "controllers/c1603/unit.hpp"
#include "core/error.hpp"

namespace vkit::c1603 {
namespace {

Text why_lost(Reception reception) {
    switch (reception) {
    case Reception::unselected:
        return "no unit is selected; send FF and a unit's id first";
    case Reception::rebooting:
        return "lost: the controller is booting; wait for 11";
    default:
        return "lost: the power is off";
    }
}

/// A serial line with one unit on it, or several. Every unit hears the host; none hears another.
/// The line runs at the first unit's rate.
class Bus final : public Machine {
public:
    explicit Bus(std::vector<Unit> units) : units_(std::move(units)) {}

    std::unique_ptr<Machine> clone() const override { return std::make_unique<Bus>(*this); }

    /// What falls on one instant happens in this order: bytes reach the host, a byte reaches the
    /// units, then each unit drives an LCD row, scans, ends a command and runs its main loop.
    void run_until(Time limit, Outputs& out) override {
        for (Time next = next_step(out); next <= limit; next = next_step(out)) {
            now_ = out.now = next;
            for_each_unit(out, [&](Unit& unit) {
                if (unit.transmitter().line().next_arrival() == now_) {
                    deliver_to_host(unit, out);
                }
            });
            if (from_host_.next_arrival() == now_) {
                deliver_to_units(out);
            }
            for_each_unit(out, [&](Unit& unit) {
                if (unit.firmware().deadline() <= now_ || out.probing()) {
                    unit.step(limit, out);
                }
            });
            from_host_.set_baud(baud());
        }
        now_ = out.now = limit;
        for_each_unit(out, [&](Unit& unit) { unit.refresh(limit, out); });
    }

    Time next_deadline(Time now) const override {
        Time next = next_action();
        for (const Unit& unit : units_) {
            next = std::min(next, unit.next_visible_change(now));
        }
        return next;
    }

    void send(Time now, ByteSpan bytes) override { from_host_.send(now, bytes); }
    std::size_t unsent() const override { return from_host_.queued(); }
    int baud() const override { return units_.front().transmitter().line().baud(); }

    bool host_is_waiting() const override {
        return !from_host_.idle() ||
               std::ranges::any_of(units_, &Firmware::answering, &Unit::firmware);
    }

    void set_contact(int index, bool closed, Outputs& out) override {
        speak_as(index / keys(), out);
        units_[index / keys()].set_contact(index % keys(), closed, out);
    }

    void set_power(bool on, Outputs& out) override {
        for_each_unit(out, [&](Unit& unit) { unit.set_power(on, out); });
        from_host_.set_baud(baud());
    }

    std::optional<KeyGrid> key_grid() const override {
        return units_.front().firmware().state().choices.grid();
    }

    std::optional<int> switches_in_use(int unit) const override {
        return units_[unit].firmware().state().storage.switch_count();
    }

    Bytes selection(int unit) const override {
        const Storage& stored = units_[unit].firmware().state().storage;
        return has(stored.get(Parameter::flag_c), flag_c::multi_drop)
                   ? Bytes{select_unit, stored.get(Parameter::unit_id)}
                   : Bytes{};
    }

    Screen screen(int index) const override {
        return units_[index / keys()].screen(index % keys(), now_);
    }

    bool buzzing() const override { return std::ranges::any_of(units_, &Unit::buzzing); }

    std::optional<CommandRead> unfinished_command() const override {
        for (const Unit& unit : units_) {
            if (auto command = unit.firmware().interpreter().unfinished()) {
                return command;
            }
        }
        return std::nullopt;
    }

    std::vector<Signal> signals() const override {
        std::vector<Signal> all{{"uart_rx", SignalGroup::uart, true}};
        for (int i = 0; i < std::ssize(units_); ++i) {
            std::ranges::move(units_[i].signals(i * keys(), now_), std::back_inserter(all));
        }
        return all;
    }

    std::vector<PropertyGroup> inspect(Time now) const override {
        std::vector<PropertyGroup> all;
        for (std::size_t i = 0; i < units_.size(); ++i) {
            for (PropertyGroup& group : inspect_firmware(units_[i].firmware(), now)) {
                if (units_.size() > 1) {
                    group.title.insert(0, "Unit " + std::to_string(i + 1) + ": ");
                }
                group.unit = static_cast<int>(i);
                all.push_back(std::move(group));
            }
        }
        return all;
    }

    UnitState unit_state(int unit) const override {
        const Firmware& firmware = units_[unit].firmware();
        UnitState state{firmware.state().storage.get(Parameter::unit_id)};
        if (firmware.phase() != Firmware::Phase::running) {
            return state;
        }
        if (!firmware.listening()) {
            state.conditions.push_back(
                {"unselected", "This unit ignores commands until the host sends FF and its id."});
        }
        state.in_setup = firmware.interpreter().mode() != Interpreter::Mode::commands;
        if (state.in_setup) {
            state.conditions.push_back(
                {"set-up", "In set-up mode: bytes are options until the host sends 58 or 1B."});
        }
        if (firmware.state().transmitter.stopped()) {
            state.conditions.push_back(
                {"xoff", "After XOFF, the kit sends nothing until the host sends XON (11)."});
        }
        return state;
    }

    const Memory& storage(int unit) const override {
        return units_[unit].firmware().state().storage.memory();
    }

    std::vector<StoredPage> pages(int unit) const override {
        return list_pages(units_[unit].firmware().state(), units_[unit].part());
    }

private:
    static constexpr int host_signal = 0;

    int keys() const { return units_.front().keys(); }

    void speak_as(int unit, Outputs& out) const {
        out.unit = unit;
        out.first_signal = host_signal + 1 + unit * signals_per_unit_;
    }

    template <class Action>
    void for_each_unit(Outputs& out, Action action) {
        int index = 0;
        for (Unit& unit : units_) {
            speak_as(index++, out);
            action(unit);
        }
        out.unit = 0;
        out.first_signal = 0;
    }

    Time next_action() const {
        Time next = from_host_.next_arrival();
        for (const Unit& unit : units_) {
            next = std::min(
                {next, unit.firmware().deadline(), unit.transmitter().line().next_arrival()});
        }
        return next;
    }

    /// A probe needs stops of its own: at each blink, and often enough to keep the LCD edges of
    /// different units nearly in order.
    Time next_step(const Outputs& out) const {
        Time next = next_action();
        if (out.probing(SignalGroup::leds)) {
            for (const Unit& unit : units_) {
                next = std::min(next, unit.firmware().next_blink(now_));
            }
        }
        if (out.probing(SignalGroup::lcd)) {
            next = std::min(next, Cadence(0ns, edge_skew / 2).first_after(now_));
        }
        return next;
    }

    void deliver_to_units(Outputs& out) {
        const Byte byte = from_host_.take(out);
        out.emit(ByteReceived{byte});
        Reception best = Reception::no_power;
        Unit* nearest = nullptr;
        for_each_unit(out, [&](Unit& unit) {
            const Reception verdict = keeps_pace(unit, out) ? unit.receive(byte, out) : best;
            if (verdict < best) {
                best = verdict;
                nearest = &unit;
            }
        });
        if (best != Reception::taken) {
            pass_over(byte, best, nearest, out);
        }
    }

    [[gnu::cold]] void pass_over(Byte byte, Reception why, Unit* nearest, Outputs& out) {
        if (why == Reception::no_command) {
            out.emit(nearest->explain(byte, now_));
        } else {
            out.emit(ByteIgnored{byte, why_lost(why)});
            for_each_unit(out, [&](Unit& unit) { unit.lose(byte, out); });
        }
    }

    /// Of bytes that overlap, the host gets the first, with every bit that another pulls low.
    void deliver_to_host(Unit& sender, const Outputs& out) {
        const Time started = sender.transmitter().line().byte_started();
        Byte byte = sender.take_sent(out);
        if (!keeps_pace(sender, out) || started < host_heard_until_) {
            return;
        }
        for (int i = 0; i < std::ssize(units_); ++i) {
            const Transmitter& other = units_[i].transmitter();
            if (i != out.unit && !other.line().idle() && other.line().byte_started() < now_) {
                byte &= other.byte_on_line();
                // No host can keep units that are powered together from all sending 11.
                if (started != sender.firmware().state().booted_at ||
                    started != units_[i].firmware().state().booted_at) {
                    warn_of_collision(i, started, out);
                }
            }
        }
        host_heard_until_ = now_;
        out.emit(ByteSent{byte});
    }

    /// Once for a run of bytes.
    void warn_of_collision(int other, Time started, const Outputs& out) {
        if (std::exchange(collided_until_, now_) < started) {
            out.warn(WarningCode::bus_collision,
                     {"units {} and {} sent at once, so the host gets a mixture; set Flag-C bit 4 "
                      "and Flag-B bits 4 and 7 in each, and stop one with XOFF (13) before "
                      "selecting another",
                      out.unit + 1, other + 1});
        }
    }

    /// A unit at another rate than the line's is deaf and dumb. Warns once while it is.
    bool keeps_pace(const Unit& unit, const Outputs& out) {
        const int rate = unit.transmitter().line().baud();
        const bool astray = rate != baud();
        if (!std::exchange(astray_[out.unit], astray) && astray) {
            out.warn(WarningCode::baud_mismatch,
                     {"unit {} runs at {} baud, but the bus at unit 1's {}, so its bytes are lost; "
                      "store one rate in every unit, then power them up together",
                      out.unit + 1, rate, baud()});
        }
        return !astray;
    }

    std::vector<Unit> units_;
    int signals_per_unit_ = units_.front().signal_count();
    UartLine from_host_{baud(), host_signal};
    Time now_{};
    Time host_heard_until_{};
    Time collided_until_ = Time::min();
    std::array<bool, Settings::max_units> astray_{};
};

}  // namespace

std::unique_ptr<Machine> make_machine(const Kit& /*kit*/, const Settings& settings,
                                      std::vector<Memory> storage) {
    if (settings.units < 1 || settings.units > Settings::max_units) {
        throw InputError("a bus has 1 to " + std::to_string(Settings::max_units) + " units, not " +
                         std::to_string(settings.units));
    }
    std::vector<Unit> units;
    units.reserve(settings.units);
    for (int i = 0; i < settings.units; ++i) {
        Storage stored = storage.empty() ? Storage::factory() : Storage(std::move(storage[i]));
        if (storage.empty()) {
            stored.set(Parameter::unit_id, low_byte(default_unit_id + i));
        }
        units.emplace_back(settings, std::move(stored));
    }
    return std::make_unique<Bus>(std::move(units));
}

}  // namespace vkit::c1603
