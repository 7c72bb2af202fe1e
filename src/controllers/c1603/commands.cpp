#include "controllers/c1603/commands.hpp"

#include "controllers/c1603/drawing.hpp"
#include "controllers/c1603/text.hpp"

namespace vkit::c1603 {
namespace {

constexpr auto writes = CommandSpec::Effect::writes;

using Entries = std::vector<Table::Entry>;

constexpr Field address_field = field::byte("address", 0x01);
constexpr Field upload_selector = field::selector(0x52);
constexpr Field download_selector = field::selector(0x30);

/// For commands whose first argument is a switch.
int switch_index(const Call& call) {
    return call.arguments.number(0) - 1;
}

/// An answer with one byte for each switch.
Answer list_answer(const Call& call, const PerSwitch& list, const Text& meaning) {
    return {.meaning = meaning, .data = ascii_hex(ByteSpan(list).first(call.state.switch_count))};
}

/// A handler that only does something to the storage at the address, switch or index that is the
/// command's first argument: action(storage, first, arguments).
template <class Action>
auto on_storage(Action action) {
    return [action](const Call& call) {
        action(call.state.storage, call.arguments.byte(0), call.arguments);
        return Answer{};
    };
}

// Section 6.1.

Answer upload_legend(const Call& call) {
    const Byte address = call.arguments.byte(0);
    const Legend legend = call.state.storage.legend(address);
    return {.meaning = {"legend block of address {2}", address},
            .data = call.state.choices.ascii_legend
                        ? ascii_hex(legend)
                        : Bytes(legend.begin(), legend.end()),  // ruling C1
            .image = Bitmap::decode(Resolution::lcd36x24, legend)};
}

Answer upload_attributes(const Call& call) {
    const Byte address = call.arguments.byte(0);
    return list_answer(call, call.state.storage.attributes(address),
                       {"attribute block of address {2}", address});
}

Answer upload_addresses(const Call& call) {
    return list_answer(call, call.state.addresses, "the assigned addresses");
}

Answer upload_led_codes(const Call& call) {
    return list_answer(call, call.state.backlight.codes, "the refresh buffer's LED codes");
}

Answer upload_address(const Call& call) {
    const Byte address = call.state.addresses[switch_index(call)];
    return {.meaning = {"switch {} has address {2}", switch_index(call) + 1, address},
            .data = ascii_hex({&address, 1})};
}

Answer upload_led_code(const Call& call) {
    const Byte code = call.state.backlight.codes[switch_index(call)];
    return {.meaning = {"switch {} has LED code {2}", switch_index(call) + 1, code},
            .data = ascii_hex({&code, 1})};
}

Entries uploads() {
    return {
        {{"upload legend", opcode::upload_legend, {address_field}}, upload_legend},
        {{"upload attributes", opcode::upload_attributes, {address_field}}, upload_attributes},
        {{"upload addresses", opcode::addresses, {upload_selector}}, upload_addresses},
        {{"upload address", opcode::address, {upload_selector, field::switch_number()}},
         upload_address},
        {{"upload LED codes", opcode::led_codes, {upload_selector}}, upload_led_codes},
        {{"upload LED code", opcode::led_code, {upload_selector, field::switch_number()}},
         upload_led_code},
    };
}

// Section 6.2.

Answer reload_led_codes(const Call& call) {
    call.state.load_led_codes();
    return {call.state.choices.done_after_reload ? Answer::Then::finish
                                                 : Answer::Then::finish_without_79};
}

Answer assign_addresses(const Call& call) {
    call.state.assign(call.arguments.bytes(0));
    return {};
}

Answer assign_address(const Call& call) {
    PerSwitch list{};
    list[switch_index(call)] = call.arguments.byte(1);
    call.state.assign(list);
    return {};
}

Answer set_led_codes(const Call& call) {
    for (int i = 0; i < call.state.switch_count; ++i) {
        if (const Byte code = call.arguments.bytes(0)[i]; code != 0) {
            call.state.backlight.codes[i] = code;
        }
    }
    return {};
}

Answer set_led_code(const Call& call) {
    call.state.backlight.codes[switch_index(call)] = call.arguments.byte(1);
    return {};
}

auto go_on_to(Answer::Then then, const char* meaning) {
    return [=](const Call&) { return Answer{then, meaning}; };
}

Entries operations() {
    using enum Answer::Then;
    const Field which = field::switch_number();
    return {
        {{"check communication", protocol::check_communication, {}},
         go_on_to(finish_without_79, "on line")},
        {{"reload LED codes", opcode::reload_led_codes, {}}, reload_led_codes},
        {{"reboot", protocol::reboot, {}, CommandSpec::Effect::reboots},
         go_on_to(reboot, "rebooting")},
        {{"set-up mode", opcode::setup_mode, {}},
         go_on_to(read_option, "in set-up mode, until 58 or 1B")},
        {{"assign addresses",
          opcode::addresses,
          {download_selector, field::per_switch("addresses")}},
         assign_addresses},
        {{"assign address", opcode::address, {download_selector, which, address_field}},
         assign_address},
        {{"set LED codes", opcode::led_codes, {download_selector, field::per_switch("codes")}},
         set_led_codes},
        {{"set LED code", opcode::led_code, {download_selector, which, field::byte("code")}},
         set_led_code},
    };
}

// Sections 6.3 and 6.4.

CommandSpec image_command(const char* name, int operation, std::vector<Field> fields = {}) {
    fields.insert(fields.begin(), {address_field, field::hex_selector(operation)});
    return {name, opcode::draw, fields, writes};
}

Table::Entry flood_entry(const char* name, int operation, bool dark) {
    return {image_command(name, operation),
            on_storage([=](Storage& storage, Byte address, const Arguments&) {
                flood_image(storage, address, dark);
            })};
}

Table::Entry pixel_entry(const char* name, int operation, bool dark) {
    return {image_command(name, operation,
                          {field::byte("column", 0x01, 0x24), field::byte("row", 0x00, 0x17)}),
            on_storage([=](Storage& storage, Byte address, const Arguments& arguments) {
                draw_pixel(storage, address, arguments.number(1), arguments.number(2), dark);
            })};
}

Table::Entry text_entry(const char* name, int operation, const TextArea& area) {
    return {image_command(name, operation, {field::raw_block("text", area.characters())}),
            on_storage([=](Storage& storage, Byte address, const Arguments& arguments) {
                draw_text(storage, address, area, arguments.bytes(1));
            })};
}

Entries graphics() {
    using enum Font;
    const Field legend = field::hex_block("legend", legend_size, Resolution::lcd36x24);
    return {
        {{"download legend", opcode::download_legend, {address_field, legend}, writes},
         on_storage([](Storage& storage, Byte address, const Arguments& arguments) {
             storage.set_legend(address, arguments.bytes(1));
         })},
        {image_command("store LED code", 0x09, {field::byte("code", 0x01)}),
         on_storage([](Storage& storage, Byte address, const Arguments& arguments) {
             storage.set_led_code(address, arguments.byte(1));
         })},
        flood_entry("clear image", 0x00, false),
        flood_entry("fill image", 0x01, true),
        pixel_entry("clear pixel", 0x02, false),
        pixel_entry("fill pixel", 0x03, true),
        {image_command("insert column", 0x07, {field::hex_block("pixels", 3)}),
         on_storage([](Storage& storage, Byte address, const Arguments& arguments) {
             insert_column(storage, address, arguments.number(1));
         })},

        text_entry("write 5x7 text", 0x08, {.font = small, .lines = 3}),
        text_entry("write 5x7 line 1", 0x0E, {.font = small, .first_line = 0}),
        text_entry("write 5x7 line 2", 0x0F, {.font = small, .first_line = 1}),
        text_entry("write 5x7 line 3", 0x10, {.font = small, .first_line = 2}),
        text_entry("write 7x10 text", 0x04, {.font = large, .lines = 2}),
        text_entry("write 7x10 text, line 1 inverse", 0x06,
                   {.font = large, .lines = 2, .inverse = true}),
        text_entry("write 7x10 line 1", 0x0A, {.font = large, .first_line = 0}),
        text_entry("write 7x10 line 2", 0x0B, {.font = large, .first_line = 1}),
        text_entry("write 7x10 line 1 inverse", 0x0C,
                   {.font = large, .first_line = 0, .inverse = true}),
        text_entry("write 7x10 line 2 inverse", 0x0D,
                   {.font = large, .first_line = 1, .inverse = true}),
    };
}

// Sections 6.5 to 6.10.

Table::Entry parameter_entry(const char* name, int selector, Parameter parameter,
                             const Field& value) {
    const bool needs_boot = parameter == Parameter::flag_a || parameter == Parameter::flag_b ||
                            parameter == Parameter::flag_c || parameter == Parameter::switch_count;
    return {
        {name, opcode::configure, {field::hex_selector(selector), value, field::repeat()}, writes},
        [=](const Call& call) {
            call.state.set_parameter(call.now, parameter, call.arguments.byte(0));
            return Answer{.meaning = needs_boot ? "stored for the next boot" : "done"};
        }};
}

Table::Entry string_entry(const char* name, int selector, StringKind kind, const Field& owner) {
    return {{name,
             opcode::configure,
             {field::hex_selector(selector), owner, field::counted_string("string")},
             writes},
            on_storage([=](Storage& storage, Byte number, const Arguments& arguments) {
                storage.set_string(kind, number, arguments.bytes(1));
            })};
}

Table::Entry glyph_entry(const char* name, int selector, Font font, int first_index) {
    const Field rows = field::raw_block("rows", metrics_of(font).glyph_height);
    return {{name,
             opcode::configure,
             {field::hex_selector(selector), field::byte("index", first_index), rows},
             writes},
            on_storage([=](Storage& storage, Byte index, const Arguments& arguments) {
                storage.set_glyph(font, index, arguments.bytes(1));
            })};
}

Answer set_power_up_addresses(const Call& call) {
    call.state.storage.set_addresses(AddressList::power_up, call.arguments.bytes(0));
    return {.meaning = "stored for the next boot"};
}

Entries configuration() {
    using enum StringKind;
    using field::byte;
    const Field which = field::switch_number();
    return {
        {{"download attributes",
          opcode::download_attributes,
          {address_field, field::per_switch("addresses")},
          writes},
         on_storage([](Storage& storage, Byte address, const Arguments& arguments) {
             storage.set_attributes(address, arguments.bytes(1));
         })},
        {{"set power-up addresses",
          opcode::configure,
          {field::hex_selector(0xCC), field::per_switch("addresses")},
          writes},
         set_power_up_addresses},
        parameter_entry("set switch count", 0xE9, Parameter::switch_count,
                        byte("count", 1, max_switches)),

        string_entry("set switch press string", 0xAA, switch_press, which),
        string_entry("set switch release string", 0xAB, switch_release, which),
        string_entry("set image press string", 0xBB, image_press, address_field),
        string_entry("set image release string", 0xBC, image_release, address_field),
        parameter_entry("set repeat timer", 0xEC, Parameter::repeat_time, byte("timer")),

        glyph_entry("download 5x7 glyph", 0xBE, Font::small, 0x01),
        glyph_entry("download 7x10 glyph", 0xBD, Font::large, 0x00),

        parameter_entry("set pressed colour", 0xE3, Parameter::pressed_code, byte("code")),
        parameter_entry("set OFF-cycle timer", 0xE1, Parameter::off_time, byte("timer", 0x01)),
        parameter_entry("set blink ratio", 0xE2, Parameter::blink_ratio, byte("ratio", 0x01)),
        parameter_entry("set host-silence timer", 0xE4, Parameter::silence_time, byte("timer")),

        parameter_entry("set animation timer", 0x98, Parameter::animation_time, byte("timer")),
        parameter_entry("set animation multiplier", 0x99, Parameter::animation_multiplier,
                        byte("multiplier")),

        parameter_entry("set Flag-A", 0xEE, Parameter::flag_a, byte("flags")),
        parameter_entry("set Flag-B", 0xEF, Parameter::flag_b, byte("flags")),
        parameter_entry("set Flag-C", 0xED, Parameter::flag_c, byte("flags")),
    };
}

}  // namespace

const Table& command_table() {
    static const Table table = [] {
        Entries all;
        for (const Entries& section : {operations(), uploads(), graphics(), configuration()}) {
            all.insert(all.end(), section.begin(), section.end());
        }
        return Table(all);
    }();
    return table;
}

}  // namespace vkit::c1603
