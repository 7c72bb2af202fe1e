#pragma once

#include <bitset>

#include "controllers/s02/manual/loop_engine.hpp"

namespace vkit::s02::manual {

/// Says, once for each difference, when a host does something that would go otherwise on firmware
/// 1.9. The notes change no behaviour, and outlast a boot.
class CompatibilityNotes {
public:
    /// Once the power-up has read the blocks.
    void see_boot(const Io& io, const LoopEngine& loops);
    /// After a byte has joined the receive buffer.
    void see_backlog(const Io& io);
    /// After the command has run.
    void see_command(const Io& io, Command command, ByteSpan wire, const LoopEngine& loops,
                     bool was_animating);
    void see_refusal(const Io& io, ByteSpan wire, WarningCode why);
    /// Before its links are followed.
    void see_press(const Io& io, const LoopEngine& loops, int index);

private:
    enum Difference {
        silent_reboot,
        reports_in_reply,
        unanswered_code,
        other_spelling,
        error_flag,
        small_buffer,
        keys_stopped,
        upload_stops_nothing,
        lights_off,
        erased_block,
        press_loses_colours,
        press_restarts_loop,
        difference_count,
    };

    void note(const Io& io, Difference difference, const Text& text);
    void see_blocks(const Io& io, const LoopEngine& loops);

    std::bitset<difference_count> noted_;
    /// A project that plays by itself is a matter for `vkit check`.
    bool has_host_ = false;

    // Since the boot.
    bool first_block_was_valid_ = false;
    /// The command at which 1.9 would have stopped its key scan.
    std::optional<Byte> stopped_by_;
    /// The codes from 2C, if no address has been assigned since.
    bool has_hosts_colours_ = false;
};

}  // namespace vkit::s02::manual
