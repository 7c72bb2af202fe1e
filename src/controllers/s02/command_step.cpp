// Step 1 of the main program: reading a command, seeing it through, and answering.
#include "controllers/s02/firmware.hpp"

#include <algorithm>

#include "controllers/controller_spec.hpp"

namespace vkit::s02 {
namespace {

/// Whether a refused command is an image download with as many digits as the other kit takes. An
/// image that stops short ends in silence, or in the first byte of the next command.
bool has_other_kits_image(const Model& model, ByteSpan wire) {
    constexpr std::size_t opcode_selector_and_address = 6;
    const std::size_t taken = wire.size() - (hex_value(wire.back()) ? 0 : 1);
    const auto digits = 2 * static_cast<std::size_t>(image_size(other_model(model).resolution));
    return wire[0] == opcode::download_image && taken == opcode_selector_and_address + digits;
}

}  // namespace

/// True while a command keeps the main loop waiting (ruling A5).
bool Firmware::serve_host(Io& io) {
    ReceiveBuffer& received = io.hardware.received;
    if (activity_ == Activity::draining) {
        reset(io);
    } else if (activity_ == Activity::writing_flash) {
        if (flash_job_.step(io)) {
            finish_flash_job(io);
        }
    } else if (!received.empty()) {
        timeout_at_ = io.clock + byte_timeout;
        if (reader_.reading()) {
            act_on(io, reader_.take(io.commands, received.take(), io.out));
        } else {
            begin_command(io, received.take());
        }
    } else if (reader_.reading()) {
        reader_.time_out(io.commands, byte_timeout, io.out);
        refuse(io);
    }
    return reader_.reading() || running_command();
}

void Firmware::begin_command(Io& io, Byte byte) {
    if (!protocol::starts_command(byte)) {
        ignore(io, byte);
        return;
    }
    write_.image_just_ended = false;
    if (byte != protocol::reboot || io.settings.reboot_ack) {
        io.hardware.transmitter.put(io.clock, protocol::acknowledged);
        io.hardware.transmitter.owe_all();
    }
    const CommandReader::Options options{io.settings.accept_lowercase, switch_count};
    act_on(io, reader_.begin(io.commands, byte, options, io.out));
}

void Firmware::act_on(Io& io, CommandReader::Status status) {
    if (status == CommandReader::Status::complete) {
        io.strays.accepted(reader_.wire(), io.out.now);
        (this->*io.commands.handler(reader_.command()))(io, reader_.arguments());
    } else if (status == CommandReader::Status::refused) {
        refuse(io);
    }
}

void Firmware::ignore(const Io& io, Byte byte) {
    io.out.emit(io.strays.ignored(byte, "no command", io.out.now));
    if (std::exchange(write_.image_just_ended, false) && hex_value(byte)) {
        const Model& other = other_model(io.model);
        const int size = image_size(io.model.resolution);
        io.out.emit(
            Warning{WarningCode::bad_data,
                    {"image {4} was whole at {} bytes, and the hex digits after it are being "
                     "ignored; send exactly {} digits",
                     write_.address, size, 2 * size},
                    image_size(other.resolution) > size ? other.image_size_hint : ""});
    }
}

void Firmware::refuse(const Io& io) {
    Warning why = reader_.refusal();
    why.hint = io.strays.refused(reader_.wire(), io.out.now);
    if (has_other_kits_image(io.model, reader_.wire())) {
        why.hint = other_model(io.model).image_size_hint;
    }
    io.hardware.transmitter.put(io.clock, protocol::refused);
    io.hardware.transmitter.owe_all();
    io.out.emit(Reply{{protocol::acknowledged, protocol::refused}, "refused", true});
    io.out.emit(why);
}

void Firmware::answer(const Io& io, ByteSpan data, const Text& meaning,
                      const std::optional<Bitmap>& image) {
    Bytes wire(data.size() + 2, protocol::acknowledged);
    std::ranges::copy(data, wire.begin() + 1);
    wire.back() = protocol::done;
    io.transmit(ByteSpan(wire).subspan(1));  // the 61 went when the command began
    io.hardware.transmitter.owe_all();
    io.out.emit(Reply{std::move(wire), meaning, false, image});
}

void Firmware::write_flash(Io& io, const char* what, int address, std::size_t offset,
                           ByteSpan data) {
    write_ = {what, address, io.hardware.flash.stuck_count()};
    flash_job_.start_write(io, offset, data);
    activity_ = Activity::writing_flash;
}

void Firmware::finish_flash_job(const Io& io) {
    activity_ = Activity::none;
    loops_.disable();
    answer(io);
    const std::int64_t stuck = io.hardware.flash.stuck_count() - write_.stuck_before;
    if (stuck > 0) {
        static const std::string how_to_erase =
            spec_of(io.model.controller).command("erase flash").syntax();
        io.out.warn(WarningCode::write_without_erase,
                    {"{} {4} was written over old data, so {} {} stayed 0; erase first "
                     "({})",
                     write_.what, write_.address, stuck, stuck == 1 ? "bit" : "bits",
                     how_to_erase.c_str()});
    }
}

}  // namespace vkit::s02
