#pragma once

#include <algorithm>

#include "controllers/command_reader.hpp"
#include "controllers/reboot_watch.hpp"
#include "controllers/s02/flash_driver.hpp"
#include "controllers/s02/loop_engine.hpp"

namespace vkit::s02 {

/// The factory firmware of both kits, as a state machine. firmware.cpp has the power-up sequence
/// and the main program, command_step.cpp its first step, and commands.cpp the commands.
class Firmware {
public:
    static const CommandTable<Handler>& commands(const Model& model, const Choices& choices = {});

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

    /// Must come before a contact changes, since the scans that found nothing were never run.
    void catch_up_scans(Time now);

    bool booting(Time now) const { return step_ == Step::off || now < boot_ends_; }
    /// A byte has come while booting().
    void lose(Byte byte, const char* reason, const Outputs& out);
    /// Whether a command has been read, and is still being run.
    bool running_command() const { return activity_ != Activity::none; }
    const CommandReader& reader() const { return reader_; }
    const LoopEngine& loops() const { return loops_; }
    bool on_cycle() const { return on_cycle_; }
    Time next_flip() const { return next_flip_; }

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
    enum class Activity { none, writing_flash, draining, rebooting };

    struct Key {
        bool closed = false;  // at the last scan
        bool changed = false;
    };

    // firmware.cpp
    Step take_step(Io& io);
    void power_up(Io& io);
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

    // command_step.cpp
    bool serve_host(Io& io);
    void begin_command(Io& io, Byte byte);
    void act_on(Io& io, CommandReader::Status status);
    void ignore(const Io& io, Byte byte);
    void refuse(const Io& io);
    static void answer(const Io& io, ByteSpan data = {}, const Text& meaning = "done",
                       const std::optional<Bitmap>& image = {});
    void write_flash(Io& io, const char* what, int address, std::size_t offset, ByteSpan data);
    void finish_flash_job(const Io& io);

    // commands.cpp
    static CommandTable<Handler> make_commands(const Model& model, Spellings disable,
                                               Spellings upload);
    void check_communication(Io& io, const Arguments& arguments);
    void reboot(Io& io, const Arguments& arguments);
    void set_level(Io& io, const Arguments& arguments);
    void query_version(Io& io, const Arguments& arguments);
    void set_images(Io& io, const Arguments& arguments);
    void set_backlights(Io& io, const Arguments& arguments);
    void disable_execution(Io& io, const Arguments& arguments);
    void erase(Io& io, const Arguments& arguments);
    void download_setup(Io& io, const Arguments& arguments);
    void download_block(Io& io, const Arguments& arguments);
    void download_image(Io& io, const Arguments& arguments);
    void upload_block(Io& io, const Arguments& arguments);
    void upload_image(Io& io, const Arguments& arguments);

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
    FlashJob flash_job_;
    RebootWatch reboot_watch_;

    /// The latest write, for its warnings.
    struct Write {
        const char* what = "";
        int address = 0;
        std::int64_t stuck_before = 0;
        /// True from an image's last digit until the byte after it.
        bool image_just_ended = false;
    } write_;
};

}  // namespace vkit::s02
