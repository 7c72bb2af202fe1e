// Step 1 of the main program: reading a command, seeing it through, and answering.
#include <algorithm>

#include "controllers/s02/flash_driver.hpp"
#include "controllers/s02/manual/firmware.hpp"

namespace vkit::s02::manual {

/// True while a command keeps the main loop waiting (ruling A5).
bool Firmware::serve_host(Io& io) {
    ReceiveBuffer& received = io.hardware.received;
    if (activity_ == Activity::draining) {
        reset(io);
    } else if (activity_ == Activity::erasing || activity_ == Activity::writing_flash) {
        go_on_writing(io);
    } else if (!received.empty()) {
        timeout_at_ = io.clock + spec.longest_timeout;
        if (reader_.reading()) {
            act_on(io, reader_.take(*program_.commands, received.take(), io.out));
        } else {
            begin_command(io, received.take());
        }
    } else if (reader_.reading()) {
        reader_.time_out(*program_.commands, spec.longest_timeout, io.out);
        refuse(io);
    }
    return reader_.reading() || running_command();
}

void Firmware::begin_command(Io& io, Byte byte) {
    const bool is_opcode = protocol::starts_command(byte);
    if (!is_opcode) {
        io.out.emit(io.strays.ignored(byte, "no command", io.out.now));
    }
    download_check_.see_byte(io, byte);
    if (!is_opcode) {
        return;
    }
    if (byte != protocol::reboot || program_.reboot_ack) {
        acknowledge(io);
    }
    const CommandReader::Options options{program_.accept_lowercase, switch_count};
    act_on(io, reader_.begin(*program_.commands, byte, options, io.out));
}

void Firmware::act_on(Io& io, CommandReader::Status status) {
    if (status == CommandReader::Status::complete) {
        const Command command = program_.commands->handler(reader_.command());
        io.strays.accepted(reader_.wire(), io.out.now);
        const bool was_animating = loops_.next_expiry() != never;
        run_command(io, command, reader_.arguments());
        notes_.see_command(io, command, reader_.wire(), loops_, was_animating);
    } else if (status == CommandReader::Status::refused) {
        refuse(io);
    }
}

void Firmware::refuse(const Io& io) {
    refuse_command(io, reader_.wire(), reader_.refusal());
    notes_.see_refusal(io, reader_.wire(), reader_.refusal().code);
}

void Firmware::run_command(Io& io, Command command, const Arguments& arguments) {
    switch (command) {
    case Command::check_communication:
        answer_check(io);
        break;
    case Command::erase:
        start_erase(io);
        activity_ = Activity::erasing;
        break;
    case Command::reboot:
        reboot(io);
        break;
    case Command::query_version:
        answer_version(io, program_.choices.firmware_version);
        break;
    case Command::disable_execution:
        loops_.disable();
        answer(io);
        break;
    case Command::set_level:
        update_level(io, arguments.number(0));
        answer(io);
        break;
    case Command::download_image:
    case Command::download_block:
    case Command::download_setup:
        download(io, command, arguments);
        break;
    case Command::upload_image:
        read_flash(io, image_offset(arguments.number(0)), io.image());
        loops_.disable();
        answer_image(io, arguments.number(0));
        break;
    case Command::upload_block:
        loops_.disable();
        answer_block(io, arguments.number(0), read_block_bytes(io, arguments.number(0)));
        break;
    case Command::set_backlights:
        set_backlights(io, arguments);
        break;
    case Command::set_images:
        set_images(io, arguments);
        break;
    }
}

// Ruling A2.
void Firmware::reboot(const Io& io) {
    if (program_.reboot_ack) {
        io.out.emit(Reply{{protocol::acknowledged}, "rebooting"});
    }
    activity_ = Activity::draining;
}

void Firmware::set_images(Io& io, const Arguments& arguments) {
    answer(io);
    for (int index = 0; index < switch_count; ++index) {
        loops_.assign_from_host(io, index, arguments.number(index));
    }
}

// Ruling K15.
void Firmware::set_backlights(Io& io, const Arguments& arguments) {
    for (int index = 0; index < switch_count; ++index) {
        const std::size_t first = 2 * static_cast<std::size_t>(index);
        loops_.set_leds(index, {arguments.byte(first), arguments.byte(first + 1)});
        if (program_.choices.backlight_at_once) {
            update_backlight(io, index);
        }
    }
    answer(io);
}

void Firmware::download(Io& io, Command command, const Arguments& arguments) {
    const bool is_image = command == Command::download_image;
    const bool is_setup = command == Command::download_setup;
    const int address = is_setup ? setup_address : arguments.number(0);
    download_.assign(is_setup ? 2 : 0, 0);  // its address is no argument
    append(download_, is_image ? arguments.bytes(1) : arguments.all());

    download_check_.begin(io, command, address);
    program_first_word(io, is_image ? image_offset(address) : block_offset(address), download_);
    programmed_ = 2;
    activity_ = Activity::writing_flash;
}

void Firmware::go_on_writing(Io& io) {
    if (programmed_ < download_.size()) {
        program_next_word(io, ByteSpan(download_).subspan(programmed_));
        programmed_ += 2;
    } else if (try_to_finish(io)) {
        loops_.disable();
        answer(io);
        if (std::exchange(activity_, Activity::none) == Activity::writing_flash) {
            download_check_.end(io);
        }
    }
}

}  // namespace vkit::s02::manual
