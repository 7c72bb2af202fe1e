#include "controllers/s02/firmware.hpp"

#include <algorithm>

namespace vkit::s02 {

CommandTable<Handler> Firmware::make_commands(const Model& model, Spellings disable,
                                              Spellings upload) {
    using namespace field;
    using enum CommandSpec::Effect;
    const Field kit = selector(model.selector);
    const Field address = word("address", first_address, last_address);
    const Field block_address = word("address", setup_address, last_address);
    const Field image = hex_block("image", image_size(model.resolution), model.resolution);

    // Rulings K11 and K12: each of these commands has two spellings.
    const auto disable_with = [](Byte key) {
        return CommandSpec{"disable execution", opcode::control, {selector(0x51), selector(key)}};
    };
    const auto upload_with = [&](Byte key) {
        return CommandSpec{
            "upload attribute block", opcode::upload_block, {selector(key), block_address}};
    };
    const CommandSpec printed_disable = disable_with(0x5A);
    const CommandSpec other_disable = disable_with(0x2A);

    // clang-format off
    std::vector<CommandTable<Handler>::Entry> entries{
        {{"check communication", protocol::check_communication, {}}, &Firmware::check_communication},
        {{"erase flash", opcode::erase, {selector(0x55), selector(0xAA), selector(0x52), selector(0x52)}, erases},
         &Firmware::erase},
        {{"reboot", protocol::reboot, {}, reboots}, &Firmware::reboot},
        {{"query version", opcode::control, {selector(0x52), selector(0x58)}}, &Firmware::query_version},
        {printed_disable, &Firmware::disable_execution},
        {other_disable, &Firmware::disable_execution},
        {{model.level_command, opcode::set_level,
          {selector(model.level_selector), byte("level", 0, SetupBlock::max_level)}},
         &Firmware::set_level},
        {{"download image", opcode::download_image, {kit, address, image}, writes}, &Firmware::download_image},
        {{"upload image", opcode::upload_image, {kit, address}}, &Firmware::upload_image},
        // Only the address is checked (rulings K13 and K14).
        {{"download attribute block", opcode::download_block,
          {kit, block_address, word("end"), byte("timer1"), byte("timer2"), word("press1"),
           word("press2"), word("jump1"), word("jump2"), byte("LED on"), byte("LED off")}, writes},
         &Firmware::download_block},
        {{"download setup", opcode::download_block,
          {kit, hex_selector(setup_address, 2), word("switch 2 start"), byte("level"),
           hex_block("reserved", 11)}, writes},
         &Firmware::download_setup},
        {upload_with(model.selector), &Firmware::upload_block},
        {{"set backlights", opcode::set_backlights,
          {byte("switch 1 on"), byte("switch 1 off"), byte("switch 2 on"), byte("switch 2 off")}},
         &Firmware::set_backlights},
        {{"set images", opcode::set_images,
          {word("switch 1 address", first_address, last_address),
           word("switch 2 address", first_address, last_address)}},
         &Firmware::set_images},
    };
    // clang-format on
    if (model.block_upload_selector != model.selector) {
        entries.push_back({upload_with(model.block_upload_selector), &Firmware::upload_block});
    }
    const auto keep = [&](Spellings kept, const CommandSpec& printed, const CommandSpec& other) {
        const std::string unwanted = (kept == Spellings::printed ? other : printed).syntax();
        std::erase_if(entries, [&](const auto& entry) { return entry.spec.syntax() == unwanted; });
    };
    if (disable != Spellings::both) {
        keep(disable, printed_disable, other_disable);
    }
    if (upload != Spellings::both) {
        keep(upload, upload_with(model.block_upload_selector), upload_with(model.selector));
    }
    return CommandTable<Handler>(entries);
}

const CommandTable<Handler>& Firmware::commands(const Model& model, const Choices& choices) {
    const auto tables_with = [](Spellings disable, Spellings upload) {
        return std::array{make_commands(s02g1, disable, upload),
                          make_commands(s0205, disable, Spellings::both)};
    };
    const std::size_t kit = model.controller == s02g1.controller ? 0 : 1;
    static const auto usual = tables_with(Spellings::both, Spellings::both);
    const int variant =
        3 * static_cast<int>(choices.disable_command) + static_cast<int>(choices.block_upload);
    if (variant == 0) {
        return usual[kit];
    }
    static const auto variants = [&] {
        std::vector<std::array<CommandTable<Handler>, 2>> all;
        for (int each = 1; each < 9; ++each) {
            all.push_back(
                tables_with(static_cast<Spellings>(each / 3), static_cast<Spellings>(each % 3)));
        }
        return all;
    }();
    return variants[variant - 1][kit];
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
    append(identity, io.choices.firmware_version);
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
        if (io.choices.backlight_at_once) {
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

}  // namespace vkit::s02
