#include "controllers/s02/manual/compatibility_notes.hpp"

#include <algorithm>

#include "controllers/s02/v1_9/firmware.hpp"

namespace vkit::s02::manual {
namespace {

/// Whether 1.9 has a command with this opcode and these selectors.
bool suits_v1_9(const Model& model, ByteSpan wire) {
    return std::ranges::any_of(v1_9::commands(model).specs(), [&](const CommandSpec& command) {
        std::size_t at = 1;
        const auto fits = [&](const Field& field) {
            return !field.is_raw() || wire[at++] == field.min;
        };
        return command.opcode == wire[0] && std::ranges::all_of(command.fields, fits);
    });
}

}  // namespace

void CompatibilityNotes::note(const Io& io, Difference difference, const Text& text) {
    if (has_host_ && !noted_[difference]) {
        noted_.set(difference);
        io.out.emit(Note{text});
    }
}

void CompatibilityNotes::see_boot(const Io& io, const LoopEngine& loops) {
    first_block_was_valid_ = loops.channel(0).block.address != 0;
    stopped_by_.reset();
    has_hosts_colours_ = false;
    if (first_block_was_valid_ || loops.channel(1).block.address != 0) {
        see_blocks(io, loops);
    }
}

void CompatibilityNotes::see_blocks(const Io& io, const LoopEngine& loops) {
    if (!first_block_was_valid_) {
        note(io, lights_off,
             "firmware 1.9 would keep the lights off and use no attribute block, because block "
             "0001 was blank at the boot; store that block, and reboot");
        return;
    }
    for (int index = 0; index < switch_count; ++index) {
        if (loops.channel(index).block.address == 0) {
            note(io, erased_block,
                 {"firmware 1.9 would send switch {} to address FFFF, because {4} has no "
                  "attribute block; store a block for each address that is shown",
                  index + 1, loops.channel(index).address});
        }
    }
}

void CompatibilityNotes::see_backlog(const Io& io) {
    if (io.hardware.received.size() > v1_9::receive_buffer_size) {
        has_host_ = true;
        note(io, small_buffer,
             {"firmware 1.9 would lose these commands, because only {} bytes can wait for it; wait "
              "for each command's 79 before sending the next",
              v1_9::receive_buffer_size});
    }
}

void CompatibilityNotes::see_command(const Io& io, Command command, ByteSpan wire,
                                     const LoopEngine& loops, bool was_animating) {
    has_host_ = true;
    if (command == Command::disable_execution || v1_9::stops_timers(wire[0])) {
        stopped_by_ = wire[0];
    }
    if (command == Command::disable_execution && !suits_v1_9(io.model, wire)) {
        note(io, other_spelling, "firmware 1.9 would refuse 26 51 2A; send 26 51 5A");
    } else if (command == Command::upload_block && !suits_v1_9(io.model, wire)) {
        note(io, other_spelling,
             {"firmware 1.9 would refuse 2B {2}; send 2B {2}", wire[1], io.model.selector});
    } else if ((command == Command::upload_block || command == Command::upload_image) &&
               was_animating) {
        note(io, upload_stops_nothing,
             "firmware 1.9 would go on animating and reporting after an upload; 26 51 5A stops "
             "both firmwares");
    } else if (command == Command::reboot) {
        note(io, silent_reboot,
             "firmware 1.9 would send no 61 for 24, drop the replies that are still to go out, and "
             "send its 11 after the address reports; wait only for the 11");
    } else if (command == Command::set_images) {
        has_hosts_colours_ = false;
        note(io, reports_in_reply,
             "firmware 1.9 would put the two address reports between the 61 and the 79 of 2D; "
             "accept reports anywhere in that reply");
        see_blocks(io, loops);
    } else if (command == Command::set_backlights) {
        has_hosts_colours_ = true;
        if (!first_block_was_valid_) {
            see_blocks(io, loops);
        }
    }
}

void CompatibilityNotes::see_refusal(const Io& io, ByteSpan wire, WarningCode why) {
    has_host_ = true;
    if (v1_9::stops_timers(wire[0])) {
        stopped_by_ = wire[0];
    }
    if (v1_9::commands(io.model).starting_with(wire[0]) == 0) {
        note(io, unanswered_code, {"firmware 1.9 would not answer {2} at all", wire[0]});
    } else if (why == WarningCode::timeout ||
               (why == WarningCode::bad_data && !hex_value(wire.back()))) {
        note(io, error_flag,
             "firmware 1.9 could take up to 1.6 s to refuse such a command, keep the start of a "
             "download, and refuse the next good command too");
    }
}

void CompatibilityNotes::see_press(const Io& io, const LoopEngine& loops, int index) {
    if (stopped_by_) {
        note(io, keys_stopped,
             {"firmware 1.9 would not report this press, because command {2} stops its key scan; "
              "after erasing, downloading or disabling execution, send 24",
              *stopped_by_});
        return;
    }
    for (int target = 0; target < switch_count && first_block_was_valid_; ++target) {
        const LoopEngine::Channel& channel = loops.channel(target);
        if (loops.channel(index).block.on_press[target] != 0) {
            continue;
        }
        if (has_hosts_colours_) {
            note(io, press_loses_colours,
                 "firmware 1.9 would drop the colours from 2C at this press, and take those of the "
                 "attribute blocks; send 2C again after each press");
        }
        if (channel.expires != never) {
            note(io, press_restarts_loop,
                 {"firmware 1.9 would restart the loop of switch {} at this press, although its "
                  "press address is 0000",
                  target + 1});
        }
    }
}

}  // namespace vkit::s02::manual
