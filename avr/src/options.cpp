#include "options.hpp"

#include <fmt/core.h>
#include <getopt.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <vector>

#include "core/error.hpp"
#include "core/names.hpp"
#include "core/strings.hpp"

namespace vkit::avr {
namespace {

struct OptionSpec {
    const char* name;
    std::string_view value;
    std::string_view help;
};

constexpr auto option_specs = std::to_array<OptionSpec>({
    {"board", "NAME", "uno (the default), nano or mega"},
    {"mhz", "NUMBER", "The processor's clock, if the sketch was not built for 16"},
    {"ss", "PIN", "The switch's SS: D10, or D53 on a Mega. GND ties it low"},
    {"sck", "PIN", "Its SCK, if that is not on the hardware SPI pin"},
    {"sdi", "PIN", "Its SDI, if that is not on MOSI"},
    {"contact", "PIN", "The pin that a press pulls low"},
    {"uart", "NUMBER", "Wire this UART to the kit, and no pins"},
    {"for", "TIME", "Stop after this much virtual time, such as 10s"},
    {"real-time", "", "Keep to the wall clock even without a window"},
    {"control", "PATH", "The kit's control socket, if not $VKIT_CONTROL"},
    {"help", "", "Show this"},
    {"version", "", "Show the version and the licence"},
});

using Given = std::map<std::string, std::string>;

void print_help() {
    fmt::print(
        "Runs an Arduino sketch, as an ELF or HEX file, against a vkit.\n"
        "Usage: vkit exec --kit KIT -- vkit-avr FIRMWARE [OPTIONS]\n\n");
    for (const OptionSpec& spec : option_specs) {
        fmt::print("  {:<17}{}\n", fmt::format("--{} {}", spec.name, spec.value), spec.help);
    }
}

Given take_options(int count, char** words) {
    std::vector<option> table;
    table.reserve(option_specs.size() + 1);
    for (const OptionSpec& spec : option_specs) {
        table.push_back({spec.name, spec.value.empty() ? no_argument : required_argument});
    }
    table.push_back({});
    Given given;
    int index = 0;
    for (int found = 0; (found = getopt_long(count, words, ":h", table.data(), &index)) != -1;) {
        if (found == ':') {
            throw InputError(fmt::format("{} needs a value", words[optind - 1]));
        }
        if (found == '?') {
            const std::string word = optopt != 0 ? fmt::format("-{:c}", optopt) : words[optind - 1];
            throw InputError(fmt::format("there is no option {}; see --help", word));
        }
        const std::string name = found == 'h' ? "help" : option_specs[index].name;
        if (!given.emplace(name, optarg != nullptr ? optarg : "").second) {
            throw InputError(fmt::format("--{} is given twice", name));
        }
    }
    return given;
}

template <class Number>
std::optional<Number> number_within(const std::string& text, Number min, Number max) {
    const std::optional<Number> number = parse_number<Number>(text);
    return number && *number >= min && *number <= max ? number : std::nullopt;
}

Wiring read_wiring(const Given& given, const ArduinoBoard& board) {
    std::vector<std::pair<Pin, std::string>> taken;
    const auto wire = [&](const std::string& name, int usual) {
        const Pin pin = given.contains(name) ? board.pin(given.at(name)) : board.pin(usual);
        if (given.contains(name) && given.contains("uart")) {
            throw InputError(fmt::format(
                "--{} wires the bare switch, and with --uart the kit is on the UART alone", name));
        }
        for (const auto& [other, use] : taken) {
            if (other == pin) {
                throw InputError(fmt::format("{} cannot be both --{} and --{}; move one of them",
                                             board.name_of(pin), use, name));
            }
        }
        taken.emplace_back(pin, name);
        return pin;
    };
    Wiring wiring{.sck = wire("sck", board.sck), .sdi = wire("sdi", board.mosi)};
    if (!given.contains("ss") || lower_case(given.at("ss")) != "gnd") {
        wiring.ss = wire("ss", board.ss);
    }
    if (given.contains("contact")) {
        wiring.contact = wire("contact", 0);
    }
    return wiring;
}

Options interpret(const Given& given, std::string firmware) {
    const ArduinoBoard& board = find_board(given.contains("board") ? given.at("board") : "uno");
    Options options{.firmware = std::move(firmware),
                    .board = &board,
                    .wiring = read_wiring(given, board),
                    .real_time = given.contains("real-time")};
    const auto mhz = given.contains("mhz") ? number_within(given.at("mhz"), 1.0, 32.0) : 16;
    if (!mhz) {
        throw InputError("--mhz takes a number from 1 to 32, such as 8 or 14.7456");
    }
    options.hz = static_cast<int>(std::lround(*mhz * 1e6));
    if (given.contains("uart")) {
        options.uart = number_within(given.at("uart"), 0, board.uart_count - 1);
        if (!options.uart) {
            throw InputError(fmt::format(
                "the {} has no UART '{}'; it has {}", board.name, given.at("uart"),
                board.uart_count == 1 ? "only 0" : fmt::format("0 to {}", board.uart_count - 1)));
        }
    }
    if (given.contains("for")) {
        options.length = parse_duration(given.at("for"));
    }
    if (given.contains("control")) {
        options.control = given.at("control");
    }
    return options;
}

}  // namespace

std::optional<Options> read_options(int count, char** words) {
    const Given given = take_options(count, words);
    if (given.contains("help")) {
        print_help();
        return std::nullopt;
    }
    if (given.contains("version")) {
        fmt::print(
            "vkit-avr {}\nIt links simavr, and so is under the GNU GPL, version 3 or later.\n",
            VKIT_VERSION);
        return std::nullopt;
    }
    if (optind == count) {
        throw InputError("no firmware is given; name the sketch's .elf or .hex file");
    }
    if (optind + 1 < count) {
        throw InputError(fmt::format("it runs one file, but both {} and {} are given",
                                     words[optind], words[optind + 1]));
    }
    return interpret(given, words[optind]);
}

}  // namespace vkit::avr
