#pragma once

#include "controllers/c1603/interpreter.hpp"
#include "controllers/c1603/line_control.hpp"
#include "controllers/c1603/reports.hpp"
#include "controllers/reboot_watch.hpp"

namespace vkit::c1603 {

/// What became of a byte from the host. On a bus, the lowest of the units' verdicts tells the most.
enum class Reception { taken, no_command, unselected, rebooting, no_power };

/// One controller's firmware: its boot and its main loop.
///
/// receive() and take_sent() are the serial interrupt, and change nothing that a switch shows. All
/// else happens in step(), which is due at deadline(). Commands take no time, so each byte is read
/// as it arrives and none waits in a receive buffer.
class Firmware {
public:
    enum class Phase { off, booting, running, draining };

    /// Power has just been applied, at time 0.
    Firmware(const Settings& settings, Storage storage);

    void set_power(Time now, bool on);
    void set_contacts(Time now, SwitchSet closed);

    Reception receive(Byte byte, const Outputs& out);
    /// Says why it passed over a byte, after receive() gave `no_command`.
    ByteIgnored explain(Byte byte, Time now);
    /// No unit has taken the byte.
    void lose(Byte byte, const Outputs& out) { reboot_watch_.lose(byte, out); }
    /// Takes the byte that has reached the host.
    Byte take_sent(const Outputs& out);

    Time deadline() const { return deadline_; }
    void step(const Outputs& out);

    bool answering() const { return reboot_awaited_ || state_.transmitter.answering(); }

    // What it drives.

    /// Whether the LCDs are refreshed and the LEDs have power.
    bool driving() const { return phase_ == Phase::running || phase_ == Phase::draining; }
    /// The 40 bits for a row of a switch's LCD.
    Bitmap::Row row(int index, int y) const;
    /// Which of led::colours a switch has lit.
    Byte colours(int index, Time now) const;
    /// When blinking next changes some switch's colours.
    Time next_blink(Time now) const;
    bool beeping() const;

    // For the inspector.

    Phase phase() const { return phase_; }
    const State& state() const { return state_; }
    const Interpreter& interpreter() const { return interpreter_; }
    bool listening() const { return line_control_.listening(state_); }
    Time next_repeat() const { return reports_.next_repeat(); }
    Time silence_due() const { return silence_due_; }

private:
    void reset(Time now);
    void end_boot(const Outputs& out);
    void conclude_command(const Outputs& out);
    void main_loop(const Outputs& out);
    void restart_silence_timer(Time now);
    void plan(Time now);

    Settings settings_;
    SwitchSet contacts_;
    Phase phase_ = Phase::booting;
    /// A reboot that the host asked for is under way.
    bool reboot_awaited_ = false;
    RebootWatch reboot_watch_;
    Time deadline_ = never;

    State state_;
    LineControl line_control_;
    Interpreter interpreter_;
    Reports reports_;
    Time silence_due_ = never;
};

}  // namespace vkit::c1603
