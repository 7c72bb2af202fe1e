#include "controllers/kits/firmware.hpp"

#include <algorithm>

namespace vkit::kits {

CommandTable<Firmware::Handler> Firmware::make_commands(const Model& model) {
    using namespace field;
    using enum CommandSpec::Effect;
    const Field kit = selector(model.selector);
    const Field address = word("address", first_address, last_address);
    const Field block_address = word("address", setup_address, last_address);
    const Field image = hex_block("image", image_size(model.resolution), model.resolution);

    // clang-format off
    std::vector<CommandTable<Handler>::Entry> entries{
        {{"check communication", protocol::check_communication, {}}, &Firmware::check_communication},
        {{"erase flash", 0x21, {selector(0x55), selector(0xAA), selector(0x52), selector(0x52)}, erases},
         &Firmware::erase},
        {{"reboot", protocol::reboot, {}, reboots}, &Firmware::reboot},
        {{"query version", 0x26, {selector(0x52), selector(0x58)}}, &Firmware::query_version},
        {{"disable execution", 0x26, {selector(0x51), selector(0x5A)}}, &Firmware::disable_execution},
        // Ruling K11.
        {{"disable execution", 0x26, {selector(0x51), selector(0x2A)}}, &Firmware::disable_execution},
        {{model.level_command, 0x27,
          {selector(model.level_selector), byte("level", 0, SetupBlock::max_level)}},
         &Firmware::set_level},
        {{"download image", 0x28, {kit, address, image}, writes}, &Firmware::download_image},
        {{"upload image", 0x29, {kit, address}}, &Firmware::upload_image},
        // Only the address is checked (rulings K13 and K14).
        {{"download attribute block", 0x2A,
          {kit, block_address, word("end"), byte("timer1"), byte("timer2"), word("press1"),
           word("press2"), word("jump1"), word("jump2"), byte("LED on"), byte("LED off")}, writes},
         &Firmware::download_block},
        {{"download setup", 0x2A,
          {kit, hex_selector(setup_address, 2), word("switch 2 start"), byte("level"),
           hex_block("reserved", 11)}, writes},
         &Firmware::download_setup},
        {{"upload attribute block", 0x2B, {kit, block_address}}, &Firmware::upload_block},
        {{"set backlights", 0x2C,
          {byte("switch 1 on"), byte("switch 1 off"), byte("switch 2 on"), byte("switch 2 off")}},
         &Firmware::set_backlights},
        {{"set images", 0x2D,
          {word("switch 1 address", first_address, last_address),
           word("switch 2 address", first_address, last_address)}},
         &Firmware::set_images},
    };
    // clang-format on
    if (model.controller == Controller::s02g1) {
        // Ruling K12.
        entries.push_back({{"upload attribute block", 0x2B, {selector(0x56), block_address}},
                           &Firmware::upload_block});
    }
    return CommandTable<Handler>(entries);
}

const CommandTable<Firmware::Handler>& Firmware::commands(const Model& model) {
    static const std::array tables{make_commands(s02g1), make_commands(s0205)};
    return tables[model.controller == Controller::s02g1 ? 0 : 1];
}

// Every handler has the table's signature, whether or not it changes the firmware.
// NOLINTBEGIN(readability-make-member-function-const)

void Firmware::check_communication(Io& io, const Arguments& /*arguments*/) {
    io.out.emit(Reply{{protocol::acknowledged}, "on line"});
}

// Ruling A2.
void Firmware::reboot(Io& io, const Arguments& /*arguments*/) {
    if (io.settings.reboot_ack) {
        io.out.emit(Reply{{protocol::acknowledged}, "rebooting"});
    }
    activity_ = Activity::draining;
}

void Firmware::set_level(Io& io, const Arguments& arguments) {
    update_level(io, arguments.number(0));
    answer(io);
}

void Firmware::query_version(Io& io, const Arguments& /*arguments*/) {
    Bytes identity{io.model.selector};
    append(identity, bytes_of(io.model.name));
    append(identity, io.settings.firmware_version);
    answer(io, identity, {"this is an {}", io.model.name});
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
        if (io.settings.backlight_at_once) {
            update_backlight(io, index);
        }
    }
    answer(io);
}

void Firmware::disable_execution(Io& io, const Arguments& /*arguments*/) {
    loops_.disable();
    answer(io);
}

void Firmware::erase(Io& io, const Arguments& /*arguments*/) {
    write_ = {.stuck_before = io.hardware.flash.stuck_count()};
    flash_job_.start_erase(io);
    activity_ = Activity::writing_flash;
}

void Firmware::download_setup(Io& io, const Arguments& arguments) {
    BlockBytes block{};  // its first two bytes, the address, stay 0
    std::ranges::copy(arguments.all(), block.begin() + 2);
    write_flash(io, "setup block", setup_address, block_offset(setup_address), block);
}

void Firmware::download_block(Io& io, const Arguments& arguments) {
    const int address = arguments.number(0);
    write_flash(io, "attribute block", address, block_offset(address), arguments.all());
}

void Firmware::download_image(Io& io, const Arguments& arguments) {
    const int address = arguments.number(0);
    write_flash(io, "image", address, image_offset(address), arguments.bytes(1));
    write_.image_just_ended = true;
}

void Firmware::upload_block(Io& io, const Arguments& arguments) {
    const int address = arguments.number(0);
    const BlockBytes block = read_block_bytes(io, address);
    loops_.disable();
    answer(io, ascii_hex(block), {"attribute block {4}", address});
}

void Firmware::upload_image(Io& io, const Arguments& arguments) {
    const int address = arguments.number(0);
    read_flash(io, image_offset(address), io.image());
    loops_.disable();
    answer(io, ascii_hex(io.image()), {"image {4}", address},
           Bitmap::decode(io.model.resolution, io.image()));
}

// NOLINTEND(readability-make-member-function-const)

}  // namespace vkit::kits
