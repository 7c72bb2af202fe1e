#include "controllers/s02/messages.hpp"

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

void send_report(const Io& io, Report::Kind kind, Bytes bytes, const Text& meaning) {
    io.hardware.transmitter.put(io.clock, bytes);
    io.out.emit(Report{kind, std::move(bytes), meaning});
}

}  // namespace

void acknowledge(const Io& io) {
    io.reply(protocol::acknowledged);
}

void answer(const Io& io, ByteSpan data, const Text& meaning, const std::optional<Bitmap>& image) {
    Bytes wire(data.size() + 2, protocol::acknowledged);
    std::ranges::copy(data, wire.begin() + 1);
    wire.back() = protocol::done;
    io.reply(ByteSpan(wire).subspan(1));  // the 61 went when the command began
    io.out.emit(Reply{std::move(wire), meaning, false, image});
}

void answer_check(const Io& io) {
    io.out.emit(Reply{{protocol::acknowledged}, "on line"});
}

void answer_version(const Io& io, Version version) {
    Bytes identity{io.model.selector};
    append(identity, bytes_of(io.model.name));
    append(identity, version);
    answer(io, identity, {"this is an {}", io.model.name});
}

void answer_block(const Io& io, int address, const BlockBytes& block) {
    answer(io, ascii_hex(block), {"attribute block {4}", address});
}

void answer_image(const Io& io, int address) {
    answer(io, ascii_hex(io.image()), {"image {4}", address},
           Bitmap::decode(io.model.resolution, io.image()));
}

void refuse_command(const Io& io, ByteSpan wire, Warning why) {
    const Text guess = io.strays.refused(wire, io.out.now);
    if (has_other_kits_image(io.model, wire)) {
        why.hint = other_model(io.model).image_size_hint;
    } else if (!guess.empty()) {
        why.hint = guess;
    }
    io.reply(protocol::refused);
    io.out.emit(Reply{{protocol::acknowledged, protocol::refused}, "refused", true});
    io.out.emit(why);
}

void report_ready(const Io& io) {
    send_report(io, Report::Kind::ready, {protocol::ready}, "ready");
}

void report_press(const Io& io, int index) {
    send_report(io, Report::Kind::press, {report::pressed[index]},
                {"switch {} pressed", index + 1});
}

void report_release(const Io& io, int index) {
    send_report(io, Report::Kind::release, {report::released[index]},
                {"switch {} released", index + 1});
}

void report_expiry(const Io& io, int index) {
    send_report(io, Report::Kind::animation, {report::timer_expired[index]},
                {"switch {} timer expired", index + 1});
}

void report_address(const Io& io, int index, int address, bool by_timer, bool ascii) {
    const Byte code = report::address[index];
    const auto digit = [&](int place) { return hex_digit(address >> 4 * place); };
    send_report(io, by_timer ? Report::Kind::animation : Report::Kind::address,
                ascii ? Bytes{code, digit(3), digit(2), digit(1), digit(0)}
                      : Bytes{code, high_byte(address), low_byte(address)},
                {"switch {} shows {4}", index + 1, address});
}

void DownloadCheck::begin(const Io& io, Command command, int address) {
    command_ = command;
    address_ = address;
    stuck_before_ = io.hardware.flash.stuck_count();
}

void DownloadCheck::end(const Io& io) {
    image_just_ended_ = command_ == Command::download_image;
    const std::int64_t stuck = io.hardware.flash.stuck_count() - stuck_before_;
    if (stuck == 0) {
        return;
    }
    static const std::string how_to_erase =
        spec_of(io.model.controller).command("erase flash").syntax();
    const char* what = image_just_ended_                     ? "image"
                       : command_ == Command::download_setup ? "setup block"
                                                             : "attribute block";
    io.out.warn(WarningCode::write_without_erase,
                {"{} {4} was written over old data, so {} {} stayed 0; erase first ({})", what,
                 address_, stuck, stuck == 1 ? "bit" : "bits", how_to_erase.c_str()});
}

void DownloadCheck::see_byte(const Io& io, Byte byte) {
    if (std::exchange(image_just_ended_, false) && hex_value(byte)) {
        const Model& other = other_model(io.model);
        const int size = image_size(io.model.resolution);
        io.out.emit(
            Warning{WarningCode::bad_data,
                    {"image {4} was whole at {} bytes, and the hex digits after it are being "
                     "ignored; send exactly {} digits",
                     address_, size, 2 * size},
                    image_size(other.resolution) > size ? other.image_size_hint : ""});
    }
}

}  // namespace vkit::s02
