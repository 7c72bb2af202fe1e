#include "emulator/breakpoint.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "core/collect.hpp"
#include "core/error.hpp"
#include "core/names.hpp"
#include "core/strings.hpp"

namespace vkit {
namespace {

Breakpoint::Kind find_breakpoint_kind(const std::string& name) {
    // In the order of Kind.
    const std::vector<std::string> names{"warning", "refusal", "command",
                                         "report",  "shown",   "written"};
    const auto found = std::ranges::find(names, lower_case(name));
    if (found != names.end()) {
        return static_cast<Breakpoint::Kind>(found - names.begin());
    }
    throw InputError(find_warning_code(name) ? "write warning:" + name
                                             : "it must begin with " + list_choices(names));
}

/// Takes them off the end of `text`, since a command's name may hold a comma too.
void take_conditions(std::string& text, Breakpoint& breakpoint, const Board& board) {
    std::map<std::string, std::string> given;
    for (std::size_t start = 0; (start = text.find_last_of(",:")) != std::string::npos;) {
        const std::size_t equals = text.find('=', start);
        if (equals == std::string::npos || text.ends_with('"')) {
            break;
        }
        const std::string key = text.substr(start + 1, equals - start - 1);
        if (!given.emplace(key, text.substr(equals + 1)).second) {
            throw InputError(key + " is given twice");
        }
        text.resize(start);
    }
    const auto take = [&](const char* key, int min, int max) -> std::optional<int> {
        const auto entry = given.extract(key);
        if (!entry) {
            return std::nullopt;
        }
        const std::optional<int> number = parse_number<int>(entry.mapped());
        if (!number || *number < min || *number > max) {
            throw InputError(fmt::format("{} takes a number from {} to {}", key, min, max));
        }
        return *number - min;
    };
    breakpoint.skip = take("skip", 0, std::numeric_limits<int>::max()).value_or(0);
    breakpoint.unit = take("unit", 1, board.unit_count());
    breakpoint.switch_index =
        take("switch", 1, breakpoint.unit ? board.switches_per_unit() : board.switch_count());
    if (!given.empty()) {
        throw InputError("'" + given.begin()->first +
                         "' is no condition; use switch, unit or skip");
    }
}

WarningCode read_warning_code(const std::string& name) {
    const auto code = find_warning_code(lower_case(name));
    if (!code) {
        throw InputError("'" + name + "' is no warning code; the codes are " +
                         join(warning_code_names(), ", "));
    }
    return *code;
}

void read_addresses(std::string what, Breakpoint& breakpoint, const SaveState& state) {
    const ControllerSpec& controller = state.hardware.board().spec();
    if (controller.last_address == 0) {
        throw InputError("this kit has no addresses");
    }
    const std::size_t dash = what.find('-');
    const auto first = parse_number<int>(what.substr(0, dash), 16);
    const auto last =
        dash == std::string::npos ? first : parse_number<int>(what.substr(dash + 1), 16);
    if (first && last) {
        if (*first < 1 || *last < *first || *last > controller.last_address) {
            throw InputError(fmt::format("addresses are in hex, and run from {} up to {}",
                                         controller.address_text(1),
                                         controller.address_text(controller.last_address)));
        }
        breakpoint.addresses = {*first, *last};
    } else if (!what.empty()) {
        if (what.size() > 2 && what.starts_with('"') && what.ends_with('"')) {
            what = what.substr(1, what.size() - 2);
        }
        const auto names =
            collect<std::string>(state.screen_names(), &ScreenNames::value_type::second);
        if (std::ranges::count(names, what) == 0) {
            throw InputError("'" + what + "' is neither a hex address nor a screen's name" +
                             did_you_mean(what, names));
        }
        breakpoint.screen_name = what;
    }
}

Breakpoint read_breakpoint(const std::string& spec, const SaveState& state) {
    using enum Breakpoint::Kind;
    Breakpoint breakpoint{spec};
    std::string text = spec;
    take_conditions(text, breakpoint, state.hardware.board());
    const std::size_t colon = text.find(':');
    const std::string what = colon == std::string::npos ? "" : text.substr(colon + 1);
    breakpoint.kind = find_breakpoint_kind(text.substr(0, colon));
    if (colon != std::string::npos && what.empty()) {
        throw InputError("nothing follows the colon");
    }
    if (breakpoint.switch_index && breakpoint.kind != shown) {
        throw InputError("only shown takes a switch");
    }
    if (breakpoint.kind == shown || breakpoint.kind == written) {
        read_addresses(what, breakpoint, state);
    } else if (what.empty()) {
        return breakpoint;
    } else if (breakpoint.kind == warning) {
        breakpoint.code = read_warning_code(what);
    } else if (breakpoint.kind == command) {
        breakpoint.command.emplace(state.hardware.board().spec(), what);
    } else if (breakpoint.kind == report) {
        breakpoint.report_start = parse_bytes(what);
    } else {
        throw InputError("refusal takes nothing after a colon but conditions");
    }
    return breakpoint;
}

bool covers(const Breakpoint& breakpoint, std::optional<int> address, const SaveState& state) {
    if (const auto& range = breakpoint.addresses) {
        return address && *address >= range->first && *address <= range->second;
    }
    return breakpoint.screen_name.empty() || breakpoint.screen_name == state.screen_name(address);
}

bool writes_to(const CommandRead& command, const Breakpoint& breakpoint, const SaveState& state) {
    if (command.effect() != CommandSpec::Effect::writes) {
        return command.wipes();
    }
    const auto first = std::ranges::find_if(command.spec->fields, &Field::is_argument);
    const bool addressed =
        first != command.spec->fields.end() && std::string_view(first->name) == "address";
    return covers(breakpoint, addressed ? std::optional(command.arguments.number(0)) : std::nullopt,
                  state);
}

}  // namespace

bool Breakpoint::met_by(const Event& event, const SaveState& state) const {
    if (unit.value_or(event.unit) != event.unit) {
        return false;
    }
    if (const auto* warning = event.as<Warning>()) {
        return kind == Kind::warning && code.value_or(warning->code) == warning->code;
    }
    if (const auto* reply = event.as<Reply>()) {
        return kind == Kind::refusal && reply->refused;
    }
    if (const auto* report = event.as<Report>()) {
        return kind == Kind::report &&
               std::ranges::mismatch(report_start, report->wire).in1 == report_start.end();
    }
    const auto* read = event.as<CommandRead>();
    if (read != nullptr && kind == Kind::command) {
        return !command || command->fits(read->spec, read->wire);
    }
    return read != nullptr && kind == Kind::written && writes_to(*read, *this, state);
}

bool Breakpoint::met_by(int index, int address, const SaveState& state) const {
    const int in_unit = state.hardware.board().switches_per_unit();
    const int counted = unit ? index % in_unit : index;
    return kind == Kind::shown && (!unit || *unit == index / in_unit) &&
           switch_index.value_or(counted) == counted && covers(*this, address, state);
}

Breakpoint parse_breakpoint(const std::string& spec, const SaveState& state) {
    constexpr std::size_t longest_spec = 1024;
    if (spec.size() > longest_spec) {
        throw InputError(fmt::format("a breakpoint has at most {} characters", longest_spec));
    }
    try {
        return read_breakpoint(spec, state);
    } catch (const InputError& error) {
        throw InputError(fmt::format("breakpoint '{}': {}", spec, error.what()));
    }
}

std::string breakpoint_for(const TrafficRow& row) {
    using enum TrafficRow::Kind;
    constexpr std::size_t enough_bytes = 8;
    const std::string start =
        format_bytes(ByteSpan(row.wire).first(std::min(row.wire.size(), enough_bytes)));
    if (row.code) {
        return "warning:" + std::string(name_of(*row.code));
    }
    if (row.kind == command) {
        return "command:" + (row.command_name.empty() ? start : row.command_name);
    }
    if (row.kind == report || row.kind == animation) {
        return "report:" + start;
    }
    return row.kind == reply && row.refused ? "refusal" : "";
}

}  // namespace vkit
