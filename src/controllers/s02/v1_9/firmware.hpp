#pragma once

#include <algorithm>

#include "controllers/firmware_spec.hpp"
#include "controllers/inspection.hpp"
#include "controllers/reboot_watch.hpp"
#include "controllers/s02/v1_9/command_input.hpp"
#include "controllers/s02/v1_9/loop_engine.hpp"
#include "controllers/settings.hpp"

namespace vkit::s02::v1_9 {

inline constexpr std::size_t receive_buffer_size = 64;

/// Without the spellings that it refuses.
inline const CommandTable<Command>& commands(const Model& model) {
    return command_table(model, Spellings::printed, Spellings::other);
}

/// These stop every timer with their first byte, even if they are then refused.
constexpr bool stops_timers(Byte first) {
    return first == opcode::erase || first == opcode::download_image ||
           first == opcode::download_block;
}

/// What NKK's firmware 1.9 does, quirks included, as a state machine. firmware.cpp has the boot and
/// the main loop, and commands.cpp the commands. The machine calls it as it does manual::Firmware.
class Firmware {
public:
    static constexpr FirmwareSpec spec{.name = "1.9",
                                       .description = "as NKK's source does",
                                       .tick = 1ms,
                                       .boot_time = 68ms,
                                       .scan_period = 100ms,
                                       // 2C and 2D make four reads before they judge.
                                       .longest_timeout = 4 * CommandInput::timeout,
                                       .programs_as_it_reads = true};
    /// The rows go out at 941 kHz.
    static constexpr DisplayDrive drive{spec.tick, 1063ns, {{{1, 2, 0}, {5, 6, 4}}}};

    Firmware(const Model& model, const Settings& /*settings*/) : Firmware(commands(model)) {}
    static ReceiveBuffer receive_buffer() {
        return {receive_buffer_size, ReceiveBuffer::WhenFull::starts_over};
    }

    void power_off() { *this = Firmware(*commands_); }
    void reset(Io& io);

    Time wake_time(const Hardware& hardware) const;
    Time run(Io& io);

    void receive(const Io& io, Byte byte);
    void see_contact(const Io& io, int index, bool closed);

    bool running_command() const { return activity_ != Activity::none; }

    // inspection.cpp
    std::optional<CommandRead> unfinished_command() const;
    std::optional<int> address(int index) const { return loops_.channel(index).shown; }
    LedCodes blink(int index) const;
    std::vector<Condition> conditions() const;
    std::vector<PropertyGroup> inspect(const Hardware& hardware, Time now) const;

private:
    /// Where the program is. From `command` on, these are the main loop.
    enum class Step {
        off,
        set_up,
        ready,
        idle,
        command,
        scan,
        key1,
        key2,
        end_scan,
        loop1,
        loop2,
        blink,
    };

    /// The part of a command that outlasts its bytes.
    enum class Activity { none, erasing, showing_images, rebooting };

    explicit Firmware(const CommandTable<Command>& table) : commands_(&table), input_(table) {}

    // firmware.cpp
    Step take_step(Io& io);
    void set_up(Io& io);
    void catch_up_scans(Time now);
    void scan_key(Io& io, int index);
    void stop_timers(Byte command);
    static void update_level(Io& io, int level);
    bool contacts_changed(const Hardware& hardware) const {
        return hardware.contacts[0].closed() != closed_[0] ||
               hardware.contacts[1].closed() != closed_[1];
    }

    // commands.cpp
    bool serve_host(Io& io);
    void begin_command(Io& io, Byte byte);
    void go_on(Io& io);
    void reboot(const Io& io);
    void erase(Io& io);
    void control(Io& io);
    void set_level(Io& io);
    void download(Io& io);
    void upload(Io& io);
    void set_backlights(Io& io);
    void set_images(Io& io);
    bool passes_selectors(Io& io);
    bool passes_range(Io& io, std::size_t position, int address);
    bool passes_error_flag(Io& io);
    bool passes_address(Io& io);
    void accept(const Io& io);
    void refuse(Io& io, const Warning& why);

    const CommandTable<Command>* commands_;  // a constant table
    Step step_ = Step::off;
    Time busy_until_{};
    Time listens_from_ = never;

    LoopEngine loops_;
    /// At the last scan.
    std::array<bool, switch_count> closed_{};
    Time next_scan_ = never;
    /// The command that stopped the scan, which only a boot starts again.
    std::optional<Byte> stopped_by_;
    bool noted_missed_press_ = false;

    CommandInput input_;
    /// Of the read that waits for a byte. It is `never` until the waiting begins.
    Time timeout_at_ = never;
    Activity activity_ = Activity::none;
    /// Bytes of the download in hand that are in the flash.
    std::size_t programmed_ = 0;
    DownloadCheck download_check_;
    RebootWatch reboot_watch_;
};

}  // namespace vkit::s02::v1_9
