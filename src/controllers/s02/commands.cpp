#include "controllers/s02/commands.hpp"

#include "controllers/s02/memory_map.hpp"

namespace vkit::s02 {
namespace {

CommandTable<Command> make_table(const Model& model, Spellings disable, Spellings upload) {
    using namespace field;
    using enum CommandSpec::Effect;
    const Field kit = selector(model.selector);
    const Field address = word("address", first_address, last_address);
    const Field block_address = word("address", setup_address, last_address);
    const Field image = hex_block("image", image_size(model.resolution), model.resolution);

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
    std::vector<CommandTable<Command>::Entry> entries{
        {{"check communication", protocol::check_communication, {}}, Command::check_communication},
        {{"erase flash", opcode::erase, {selector(0x55), selector(0xAA), selector(0x52), selector(0x52)}, erases},
         Command::erase},
        {{"reboot", protocol::reboot, {}, reboots}, Command::reboot},
        {{"query version", opcode::control, {selector(0x52), selector(0x58)}}, Command::query_version},
        {printed_disable, Command::disable_execution},
        {other_disable, Command::disable_execution},
        {{model.level_command, opcode::set_level,
          {selector(model.level_selector), byte("level", 0, SetupBlock::max_level)}},
         Command::set_level},
        {{"download image", opcode::download_image, {kit, address, image}, writes}, Command::download_image},
        {{"upload image", opcode::upload_image, {kit, address}}, Command::upload_image},
        // Only the address is checked (rulings K13 and K14).
        {{"download attribute block", opcode::download_block,
          {kit, block_address, word("end"), byte("timer1"), byte("timer2"), word("press1"),
           word("press2"), word("jump1"), word("jump2"), byte("LED on"), byte("LED off")}, writes},
         Command::download_block},
        {{"download setup", opcode::download_block,
          {kit, hex_selector(setup_address, 2), word("switch 2 start"), byte("level"),
           hex_block("reserved", 11)}, writes},
         Command::download_setup},
        {upload_with(model.selector), Command::upload_block},
        {{"set backlights", opcode::set_backlights,
          {byte("switch 1 on"), byte("switch 1 off"), byte("switch 2 on"), byte("switch 2 off")}},
         Command::set_backlights},
        {{"set images", opcode::set_images,
          {word("switch 1 address", first_address, last_address),
           word("switch 2 address", first_address, last_address)}},
         Command::set_images},
    };
    // clang-format on
    const auto keep = [&](Spellings kept, const CommandSpec& printed, const CommandSpec& other) {
        if (kept != Spellings::both) {
            const std::string unwanted = (kept == Spellings::printed ? other : printed).syntax();
            std::erase_if(entries, [&](const auto& row) { return row.spec.syntax() == unwanted; });
        }
    };
    keep(disable, printed_disable, other_disable);
    if (model.block_upload_selector != model.selector) {
        entries.push_back({upload_with(model.block_upload_selector), Command::upload_block});
        keep(upload, upload_with(model.block_upload_selector), upload_with(model.selector));
    }
    return CommandTable<Command>(entries);
}

}  // namespace

const CommandTable<Command>& command_table(const Model& model, Spellings disable,
                                           Spellings upload_block) {
    const auto tables_of = [](int variant) {
        const auto of_disable = static_cast<Spellings>(variant / 3);
        const auto of_upload = static_cast<Spellings>(variant % 3);
        return std::array{make_table(s02g1, of_disable, of_upload),
                          make_table(s0205, of_disable, of_upload)};
    };
    const std::size_t kit = model.controller == s02g1.controller ? 0 : 1;
    static const auto usual = tables_of(0);
    const int variant = 3 * static_cast<int>(disable) + static_cast<int>(upload_block);
    if (variant == 0) {
        return usual[kit];
    }
    static const auto variants = [&] {
        std::vector<std::array<CommandTable<Command>, 2>> all;
        for (int each = 1; each < 9; ++each) {
            all.push_back(tables_of(each));
        }
        return all;
    }();
    return variants[variant - 1][kit];
}

}  // namespace vkit::s02
