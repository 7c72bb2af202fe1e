#pragma once

#include <algorithm>

#include "controllers/command_reader.hpp"
#include "controllers/firmware_spec.hpp"
#include "controllers/inspection.hpp"
#include "controllers/reboot_watch.hpp"
#include "controllers/row_refresh.hpp"
#include "controllers/s02/manual/compatibility_notes.hpp"
#include "controllers/s02/manual/loop_engine.hpp"
#include "controllers/settings.hpp"

namespace vkit::s02::manual {

/// The firmware that the manuals describe, as a state machine. firmware.cpp has the power-up
/// sequence and the main program, and commands.cpp its first step, which serves the host.
class Firmware {
public:
    static constexpr FirmwareSpec spec{.scan_period = 12ms,  // ruling K17
                                       .longest_timeout = 100ms};
    /// All but the row's period is assumed.
    static constexpr DisplayDrive drive{
        spec.tick, RowRefresh::assumed_scp_period, {{{0, 1, 2}, {3, 4, 5}}}};

    Firmware(const Model& model, const Settings& settings);
    ReceiveBuffer receive_buffer() const;

    void power_off();
    /// Starts a boot, from a processor that knows nothing.
    void reset(Io& io);

    /// When there is next something to do, if the hardware stays as it is. May be in the past.
    Time wake_time(const Hardware& hardware) const {
        if (step_ == Step::off || hardware.transmitter.overfull()) {
            return never;
        }
        if (activity_ == Activity::draining) {
            return hardware.transmitter.drained() ? busy_until_ : never;
        }
        if (!hardware.received.empty()) {
            return busy_until_;
        }
        if (step_ != Step::idle) {
            return reader_.reading() ? timeout_at_ : busy_until_;
        }
        const Time scan = contacts_changed(hardware) ? next_scan_ : never;
        return std::max(busy_until_, std::min(scan, std::min(loops_.next_expiry(), next_flip_)));
    }

    /// Once wake_time() has come: takes steps until the processor is busy past the present or has
    /// to wait, and returns the new wake_time().
    Time run(Io& io);

    /// The serial interrupt.
    void receive(const Io& io, Byte byte);
    /// Must come before a contact changes.
    void see_contact(const Io& io, int /*index*/, bool /*closed*/) { catch_up_scans(io.out.now); }

    /// Whether a command has been read, and is still being run.
    bool running_command() const { return activity_ != Activity::none; }

    // inspection.cpp
    std::optional<CommandRead> unfinished_command() const;
    std::optional<int> address(int index) const;
    /// The codes that its backlight takes in turn.
    LedCodes blink(int index) const { return loops_.channel(index).leds; }
    std::vector<Condition> conditions() const;
    std::vector<PropertyGroup> inspect(const Hardware& hardware, Time now) const;

private:
    /// Where the program is. From `commands` on, these are the manual's numbered steps.
    enum class Step {
        off,
        power_up,
        idle,
        commands,
        scan,
        timer1,
        timer2,
        press1,
        press2,
        release1,
        release2,
        report_image1,
        load_image1,
        report_image2,
        load_image2,
        backlight,
    };

    /// The part of a command that outlasts its handler.
    enum class Activity { none, erasing, writing_flash, draining, rebooting };

    struct Key {
        bool closed = false;  // at the last scan
        bool changed = false;
    };

    /// What outlasts the power.
    struct Program {
        const CommandTable<Command>* commands = nullptr;  // a constant table
        Choices choices;
        Duration boot_time{};
        bool reboot_ack = false;
        bool accept_lowercase = false;
        bool ascii_report_address = false;
    };

    Firmware(const Program& program, CompatibilityNotes notes)
        : program_(program), notes_(notes), loops_(program.choices) {}

    // firmware.cpp
    bool booting(Time now) const { return step_ == Step::off || now < boot_ends_; }
    Step take_step(Io& io);
    void power_up(Io& io);
    /// The scans that would have found nothing are never run.
    void catch_up_scans(Time now);
    void scan_switches(const Io& io);
    void check_timer(Io& io, int index);
    void check_press(Io& io, int index);
    void check_release(const Io& io, int index);
    void report_image(const Io& io, int index) const;
    void load_image(Io& io, int index);
    void check_backlight(Io& io);
    void update_backlight(Io& io, int index) const;
    static void update_level(Io& io, int level);
    bool contacts_changed(const Hardware& hardware) const {
        return hardware.contacts[0].closed() != keys_[0].closed ||
               hardware.contacts[1].closed() != keys_[1].closed;
    }

    // commands.cpp
    bool serve_host(Io& io);
    void begin_command(Io& io, Byte byte);
    void act_on(Io& io, CommandReader::Status status);
    void refuse(const Io& io);
    void run_command(Io& io, Command command, const Arguments& arguments);
    void reboot(const Io& io);
    void set_images(Io& io, const Arguments& arguments);
    void set_backlights(Io& io, const Arguments& arguments);
    void download(Io& io, Command command, const Arguments& arguments);
    void go_on_writing(Io& io);

    Program program_;
    CompatibilityNotes notes_;

    Step step_ = Step::off;
    Time busy_until_{};
    Time boot_ends_{};
    /// The tick that this pass of the main loop counts from.
    Time pass_tick_{};
    bool waited_for_room_ = false;

    LoopEngine loops_;
    std::array<Key, switch_count> keys_{};
    Time next_scan_{};
    bool on_cycle_ = true;
    Time next_flip_ = never;

    CommandReader reader_;
    Time timeout_at_{};
    Activity activity_ = Activity::none;
    /// A download is programmed after its last byte.
    Bytes download_;
    std::size_t programmed_ = 0;
    DownloadCheck download_check_;
    RebootWatch reboot_watch_;
};

}  // namespace vkit::s02::manual
