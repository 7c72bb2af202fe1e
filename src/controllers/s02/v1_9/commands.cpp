// The commands. Each is called after every value that it reads, and judges when 1.9 does.
#include "controllers/refusals.hpp"
#include "controllers/s02/flash_driver.hpp"
#include "controllers/s02/v1_9/firmware.hpp"
#include "controllers/s02/v1_9/flash_layout.hpp"

namespace vkit::s02::v1_9 {
namespace {

/// The values with which a download or an upload begins.
constexpr std::size_t selector_and_address = 3;
constexpr std::size_t word_size = 2;

}  // namespace

/// True while a command keeps the main loop waiting.
bool Firmware::serve_host(Io& io) {
    ReceiveBuffer& received = io.hardware.received;
    if (activity_ == Activity::rebooting) {
        reset(io);
    } else if (activity_ == Activity::erasing) {
        if (try_to_finish(io)) {
            activity_ = Activity::none;
            answer(io);
        }
    } else if (activity_ == Activity::showing_images) {
        activity_ = Activity::none;
        io.reply(protocol::done);
        io.out.emit(Reply{{protocol::done}, "done"});
    } else if (!received.empty()) {
        timeout_at_ = never;
        if (!input_.reading()) {
            begin_command(io, received.take());
        } else if (input_.take(received.take(), io.out)) {
            go_on(io);
        }
    } else if (io.clock >= timeout_at_) {
        timeout_at_ = never;
        input_.time_out();
        go_on(io);
    } else if (input_.reading()) {
        timeout_at_ = io.last_tick() + CommandInput::timeout;
    }
    return input_.reading() || running_command();
}

void Firmware::begin_command(Io& io, Byte byte) {
    const bool is_opcode = input_.begin(byte);
    if (!is_opcode) {
        io.out.emit(io.strays.ignored(byte, "no command", io.out.now));
    }
    download_check_.see_byte(io, byte);
    if (is_opcode) {
        if (byte != protocol::reboot) {
            acknowledge(io);
        }
        if (stops_timers(byte)) {
            stop_timers(byte);
        }
        go_on(io);
    } else if (protocol::starts_command(byte)) {
        Warning why = refusal::unknown_command(byte);
        why.hint = "firmware 1.9 gives it no answer";
        io.out.emit(why);
    }
}

void Firmware::go_on(Io& io) {
    switch (input_.command()) {
    case Command::check_communication:
        accept(io);
        answer_check(io);
        break;
    case Command::erase:
        erase(io);
        break;
    case Command::reboot:
        reboot(io);
        break;
    case Command::query_version:
    case Command::disable_execution:
        control(io);
        break;
    case Command::set_level:
        set_level(io);
        break;
    case Command::download_image:
    case Command::download_block:
    case Command::download_setup:
        download(io);
        break;
    case Command::upload_image:
    case Command::upload_block:
        upload(io);
        break;
    case Command::set_backlights:
        set_backlights(io);
        break;
    case Command::set_images:
        set_images(io);
        break;
    }
}

/// It restarts as soon as its 61 is in the buffer, so that never leaves.
void Firmware::reboot(const Io& io) {
    accept(io);
    if (io.hardware.transmitter.owing()) {
        io.out.warn(WarningCode::lost_in_reboot,
                    "firmware 1.9 reboots at once, so the rest of an earlier reply was lost; read "
                    "each reply to its end before sending 24");
    }
    acknowledge(io);
    activity_ = Activity::rebooting;
}

void Firmware::erase(Io& io) {
    if (passes_selectors(io) && input_.whole()) {
        accept(io);
        start_erase(io, true);
        activity_ = Activity::erasing;
    }
}

void Firmware::control(Io& io) {
    if (!input_.whole() || !passes_selectors(io)) {
        return;
    }
    accept(io);
    if (input_.command() == Command::query_version) {
        answer_version(io, {'1', '9'});
    } else {
        stop_timers(opcode::control);
        answer(io);
    }
}

void Firmware::set_level(Io& io) {
    if (!input_.whole() || !passes_selectors(io) || !passes_error_flag(io)) {
        return;
    }
    accept(io);
    const int level = input_.values().back();
    update_level(io, level);
    answer(io);
    if (level > SetupBlock::max_level) {
        Warning why =
            refusal::out_of_range(opcode::set_level, input_.field(1), level, SetupBlock::max_level);
        why.hint = {"firmware 1.9 takes it as {}", level & SetupBlock::max_level};
        io.out.emit(why);
    }
}

/// Each word is programmed as it arrives. A block's first word is its address.
void Firmware::download(Io& io) {
    const std::size_t count = input_.values().size();
    const bool is_image = input_.command() == Command::download_image;
    if (count <= selector_and_address) {
        if (!passes_address(io)) {
            return;
        }
        download_check_.begin(io, input_.command(), input_.word_at(1));
        if (is_image) {
            return;
        }
    } else if ((count - selector_and_address) % word_size != 0 || !passes_error_flag(io)) {
        return;
    }

    const ByteSpan word = input_.values().last(word_size);
    if (programmed_ == 0) {
        const int address = input_.word_at(1);
        program_first_word(io, is_image ? image_offset(address) : block_offset(address), word);
    } else {
        program_next_word(io, word);
    }
    programmed_ += word_size;
    if (input_.whole()) {
        accept(io);
        try_to_finish(io);
        programmed_ = 0;
        answer(io);
        download_check_.end(io);
    }
}

void Firmware::upload(Io& io) {
    if (!passes_address(io)) {
        return;
    }
    accept(io);
    const int address = input_.word_at(1);
    if (input_.command() == Command::upload_image) {
        read_image(io, address);
        answer_image(io, address);
    } else {
        answer_block(io, address, read_block(io, address));
    }
}

/// It knows a bad data byte only by its value, and leaves the error flag as it is.
void Firmware::set_backlights(Io& io) {
    if (!input_.whole()) {
        return;
    }
    const ByteSpan codes = input_.values();
    if (std::ranges::count(codes, protocol::refused) > 0) {
        refuse(io, {WarningCode::bad_data,
                    "command 2C: firmware 1.9 takes the LED code 6E for a failed read; a code's "
                    "two low bits must be set, so send 6F"});
        return;
    }
    accept(io);
    loops_.set_leds(io, 0, {codes[0], codes[1]});
    loops_.set_leds(io, 1, {codes[2], codes[3]});
    answer(io);
}

/// The address reports stand inside its reply.
void Firmware::set_images(Io& io) {
    if (!input_.whole() || !passes_error_flag(io) || !passes_range(io, 0, input_.word_at(0)) ||
        !passes_range(io, 1, input_.word_at(word_size))) {
        return;
    }
    accept(io);
    io.out.emit(Reply{{protocol::acknowledged}, "acknowledged"});
    loops_.set_images(io, {input_.word_at(0), input_.word_at(word_size)});
    activity_ = Activity::showing_images;
}

// Each of these refuses the command if it does not pass.

bool Firmware::passes_selectors(Io& io) {
    if (input_.has_wrong_selector()) {
        refuse(io, *input_.mistake());
    }
    return input_.reading();
}

/// Address 0000 passes everywhere.
bool Firmware::passes_range(Io& io, std::size_t position, int address) {
    if (address > last_address) {
        refuse(io, refusal::out_of_range(input_.wire().front(), input_.field(position), address,
                                         last_address));
    }
    return input_.reading();
}

bool Firmware::passes_error_flag(Io& io) {
    if (const std::optional<Byte> culprit = std::exchange(input_.error_flag, std::nullopt)) {
        refuse(io, {WarningCode::stale_error,
                    {"command {2} is good so far, but firmware 1.9 refuses it for the bad digit or "
                     "timeout of an earlier {2}; send it again",
                     input_.wire().front(), *culprit}});
    }
    return input_.reading();
}

/// False also while the address is not yet in. The range is judged before the flag, so a bad digit
/// in an address often leaves that set.
bool Firmware::passes_address(Io& io) {
    return passes_selectors(io) && input_.values().size() == selector_and_address &&
           passes_range(io, 1, input_.word_at(1)) && passes_error_flag(io);
}

void Firmware::accept(const Io& io) {
    input_.end(true, io.out);
    io.strays.accepted(input_.wire(), io.out.now);
}

/// The first mistake in the command explains it better than the test that it failed.
void Firmware::refuse(Io& io, const Warning& why) {
    Warning cause = input_.mistake().value_or(why);
    if (programmed_ > 0) {
        try_to_finish(io);
        cause.hint = {"firmware 1.9 has already programmed its first {} bytes",
                      std::exchange(programmed_, 0)};
    } else if (input_.error_flag) {
        cause.hint = "firmware 1.9 will refuse the next good 27 to 2B or 2D as well";
    }
    input_.end(false, io.out);
    refuse_command(io, input_.wire(), cause);
}

}  // namespace vkit::s02::v1_9
