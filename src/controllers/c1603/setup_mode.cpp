#include "controllers/c1603/setup_mode.hpp"

#include <string>

namespace vkit::c1603 {
namespace {

/// An option that sends nothing: action(state).
template <class Action>
Table::Entry option(const char* name, Byte code, Action action,
                    Answer::Then then = Answer::Then::read_option) {
    return {{name, code, {}}, [=](const Call& call) {
                action(call.state);
                return Answer{then};
            }};
}

Table::Entry colour_option(const char* name, Byte code, Byte led_code) {
    return option(name, code, [=](State& state) { state.backlight.codes.fill(led_code); });
}

Table::Entry flag_option(const char* name, Byte code, Byte mask, bool on) {
    return option(name, code, [=](State& state) { state.set_flag_a(mask, on); });
}

Table::Entry exit_option(Byte code) {
    return option("leave set-up mode", code, [](State&) {}, Answer::Then::finish);
}

Answer read_unit_id(const Call& call) {
    const Byte id = call.state.storage.get(Parameter::unit_id);
    return {Answer::Then::read_option, {"unit id {2}", id}, {id}};
}

Answer set_unit_id(const Call& call) {
    call.state.storage.set(Parameter::unit_id, call.arguments.byte(0));
    return {Answer::Then::read_option};
}

// Ruling C14.
Answer read_version(const Call& call) {
    const auto [major, minor] = call.state.choices.firmware_version;
    const std::string text = std::string(" (C1603 -A V") + major + '.' + minor + " )";
    return {Answer::Then::read_option,
            {"version (C1603 -A V{}.{} )", major - '0', minor - '0'},
            {text.begin(), text.end()}};
}

Answer read_baud(const Call& call) {
    const int baud = call.state.storage.baud();
    const std::string digits = std::to_string(baud);
    Bytes field(5 - digits.size(), ' ');
    append(field, bytes_of(digits));
    return {Answer::Then::read_serial_option, {"{} baud is stored", baud}, field};
}

Answer store_baud(const Call& call) {
    call.state.storage.set(Parameter::baud_option, call.state.chosen_baud_option);
    return {.meaning = {"{} baud from the next boot", call.state.storage.baud()}};
}

Table::Entry baud_option(std::size_t choice) {
    static std::array<std::string, baud_rates.size()> names;
    names.at(choice) = "choose " + std::to_string(baud_rates.at(choice)) + " baud";
    const Byte code = low_byte(first_baud_option + choice);
    return option(
        names[choice].c_str(), code, [=](State& state) { state.chosen_baud_option = code; },
        Answer::Then::read_serial_option);
}

// Ruling C5.
Table::Entry image_string_option(const char* name, Byte code, bool on) {
    return option(name, code, [=](State& state) {
        state.set_flag_a(
            state.choices.flags_as_printed ? flag_a::attributes : flag_a::image_press_string, on);
    });
}

void begin_serial_setup(State& state) {
    state.chosen_baud_option = state.storage.get(Parameter::baud_option);
}

Answer request_factory_reset(const Call& call) {
    call.state.storage.set(Parameter::reset_request, Storage::reset_requested);
    return {Answer::Then::read_option};
}

std::vector<Table::Entry> option_entries() {
    using namespace flag_a;
    std::vector<Table::Entry> entries{
        {{"read unit id", 0x41, {}}, read_unit_id},
        {{"set unit id", 0x42, {field::raw_block("id", 1)}, CommandSpec::Effect::writes},
         set_unit_id},
        colour_option("all backlights red", 0x43, 0x11),
        colour_option("all backlights green", 0x44, 0x22),
        colour_option("all backlights amber", 0x45, 0x33),
        colour_option("all backlights off", 0x46, 0x00),
        option("brighter", 0x49, [](State& state) { state.change_brightness(+1); }),
        option("dimmer", 0x4A, [](State& state) { state.change_brightness(-1); }),
        option("toggle beeper", 0x4D, [](State& state) { state.beeper_on = !state.beeper_on; }),
        option("toggle press beep", 0x4E, [](State& state) { state.flags_a ^= press_beep; }),
        {{"factory reset at the next boot", 0x4F, {}, CommandSpec::Effect::factory_reset},
         request_factory_reset},
        flag_option("attributes on", 0x50, attributes, true),
        flag_option("attributes off", 0x51, attributes, false),
        {{"read version", 0x52, {}}, read_version},
        option("serial set-up", 0x53, begin_serial_setup, Answer::Then::read_serial_option),
        flag_option("release reports on", 0x61, flag_a::release_report, true),
        flag_option("release reports off", 0x62, flag_a::release_report, false),
        flag_option("press beep off", 0x63, press_beep, false),
        flag_option("press beep on", 0x64, press_beep, true),
        option("beeper off", 0x65, [](State& state) { state.beeper_on = false; }),
        option("beeper on", 0x66, [](State& state) { state.beeper_on = true; }),
        flag_option("press reports off", 0x67, flag_a::press_report, false),
        flag_option("press reports on", 0x68, flag_a::press_report, true),
        flag_option("switch press strings off", 0x69, switch_press_string, false),
        flag_option("switch press strings on", 0x6A, switch_press_string, true),
        flag_option("press addresses off", 0x6B, press_address, false),
        flag_option("press addresses on", 0x6C, press_address, true),
        image_string_option("image press strings off", 0x6D, false),
        image_string_option("image press strings on", 0x6E, true),
        exit_option(0x58),
        exit_option(0x1B),
    };
    for (const Byte code : Bytes{0x47, 0x48, 0x4B, 0x4C, 0x54, 0x55, 0x56, 0x57}) {
        entries.push_back(option("reserved option", code, [](State&) {}));
    }
    return entries;
}

}  // namespace

const Table& option_table() {
    static const Table table(option_entries());
    return table;
}

const Table& serial_option_table() {
    static const Table table({
        baud_option(0),
        baud_option(1),
        baud_option(2),
        {{"store baud rate", 0x49, {}, CommandSpec::Effect::writes}, store_baud},
        {{"read baud rate", 0x53, {}}, read_baud},
        exit_option(0x58),
        exit_option(0x1B),
    });
    return table;
}

}  // namespace vkit::c1603
