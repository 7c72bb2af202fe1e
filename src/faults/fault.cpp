#include "faults/fault.hpp"

#include <algorithm>
#include <limits>

#include "core/error.hpp"
#include "core/names.hpp"
#include "core/strings.hpp"

namespace vkit {
namespace {

constexpr std::size_t longest_fault_spec = 200;
constexpr Duration longest_fault_time = 1h;

/// One KEY=VALUE of a spec.
struct FaultOption {
    std::string key;
    std::string value;

    [[noreturn]] void refuse(const std::string& wanted) const {
        throw InputError(key + " must be " + wanted + ", not '" + value + "'");
    }

    int positive() const {
        const auto number = parse_number<int>(value);
        if (!number || *number < 1) {
            refuse("a whole number from 1");
        }
        return *number;
    }

    Byte byte() const {
        const auto number = parse_number<Byte>(value, 16);
        if (!number || value.size() != 2) {
            refuse("two hex digits");
        }
        return *number;
    }

    double share() const {
        const bool percent = value.ends_with('%');
        const auto number = parse_number<double>(value.substr(0, value.size() - percent));
        const double result = number.value_or(-1) / (percent ? 100 : 1);
        if (result >= 0 && result <= 1) {
            return result;
        }
        refuse("0 to 1, or 0% to 100%");
    }

    Duration short_time() const {
        const Duration time = parse_duration(value);
        if (time < 1us || time > longest_fault_time) {
            refuse("1us to 1h");
        }
        return time;
    }

    /// The index of the value among `choices`.
    std::size_t choice(const std::vector<std::string>& choices) const {
        const auto found = std::ranges::find(choices, value);
        if (found == choices.end()) {
            refuse(list_choices(choices));
        }
        return found - choices.begin();
    }
};

void apply_fault_option(Fault& fault, const FaultOption& option) {
    const std::string& key = option.key;
    if (key == "after") {
        fault.after = parse_duration(option.value);
    } else if (key == "for") {
        fault.length = parse_duration(option.value);
    } else if (key == "to") {
        if (const std::size_t way = option.choice({"kit", "host", "both"}); way < 2) {
            fault.direction = static_cast<Fault::Direction>(way);
        }
    } else if (key == "byte") {
        fault.only_byte = option.byte();
    } else if (key == "rate") {
        fault.rate = option.share();
    } else if (key == "nth") {
        fault.nth = option.positive();
        fault.count = fault.count.value_or(1);
    } else if (key == "count") {
        fault.count = option.positive();
    } else if (key == "mask") {
        fault.mask = option.byte();
    } else if (key == "time") {
        fault.time = option.short_time();
    } else if (key == "switch") {
        fault.switch_index = option.positive() - 1;
    } else if (key == "contact") {
        fault.stuck_closed = option.choice({"closed", "open"}) == 0;
    } else if (key == "during") {
        fault.trigger = static_cast<Fault::Trigger>(1 + option.choice({"write", "erase"}));
    } else if (key == "power") {
        fault.self_powered = option.choice({"cable", "own"}) == 1;
    }
}

const FaultKindSpec& find_fault_kind(std::string_view name) {
    std::vector<std::string> names;
    for (const FaultKindSpec& spec : all_fault_kinds()) {
        if (spec.name == name) {
            return spec;
        }
        names.emplace_back(spec.name);
    }
    throw InputError("the kind must be " + list_choices(names) + did_you_mean(name, names));
}

void read_fault_options(Fault& fault, const FaultKindSpec& kind, const std::string& options) {
    std::vector<std::string> keys = kind.keys;
    keys.insert(keys.end(), {"after", "for"});
    std::vector<std::string> given;
    for (std::size_t start = 0; start < options.size();) {
        const std::size_t end = std::min(options.find(',', start), options.size());
        const std::string item = options.substr(start, end - start);
        const std::string key = item.substr(0, item.find('='));
        if (std::ranges::count(keys, key) == 0) {
            throw InputError(std::string(kind.name) + " takes " + list_choices(keys) + ", not '" +
                             key + "'" + did_you_mean(key, keys));
        }
        if (key == item) {
            throw InputError(key + " needs = and a value");
        }
        if (std::ranges::count(given, key) != 0) {
            throw InputError(key + " is given twice");
        }
        given.push_back(key);
        apply_fault_option(fault, {key, item.substr(key.size() + 1)});
        start = end + 1;
    }
}

void read_fault(Fault& fault) {
    const std::string text = lower_case(fault.text);
    const std::size_t colon = std::min(text.find(':'), text.size());
    const std::string options = text.substr(std::min(colon + 1, text.size()));
    fault.off = text == "off" || options == "off";
    if (text == "off") {
        return;
    }
    const FaultKindSpec& kind = find_fault_kind(std::string_view(text).substr(0, colon));
    fault.kind = kind.kind;
    fault.time = kind.default_time;
    if (fault.off) {
        return;
    }
    read_fault_options(fault, kind, options);
    if (fault.kind == Fault::Kind::stuck && !fault.switch_index) {
        throw InputError("say which switch is stuck, as in stuck:switch=1");
    }
    if (fault.kind == Fault::Kind::power_loss && fault.count &&
        fault.trigger == Fault::Trigger::none) {
        throw InputError("nth counts commands, so it needs during=write or during=erase");
    }
}

}  // namespace

std::span<const FaultKindSpec> all_fault_kinds() {
    using enum Fault::Kind;
    static const std::vector<FaultKindSpec> kinds{
        {drop, "drop", "Bytes are lost", "drop:rate=1%", {"to", "byte", "rate", "nth", "count"}},
        {corrupt,
         "corrupt",
         "Bytes arrive with bits flipped",
         "corrupt:rate=1%",
         {"to", "byte", "rate", "nth", "count", "mask"}},
        {delay,
         "delay",
         "Bytes are late, and hold up those behind them",
         "delay:rate=1%,time=150ms",
         {"to", "byte", "rate", "nth", "count", "time"},
         150ms},
        {bounce,
         "bounce",
         "A contact chatters at each press and release",
         "bounce:time=50ms",
         {"switch", "time"},
         50ms},
        {stuck,
         "stuck",
         "A contact stays closed, or open",
         "stuck:switch=1",
         {"switch", "contact"}},
        {slow_erase,
         "slow-erase",
         "Erasing the flash takes longer",
         "slow-erase:time=950ms",
         {"time"},
         950ms},
        {power_loss,
         "power-loss",
         "The power fails, at once or halfway through a write",
         "power-loss:during=write,for=1s",
         {"during", "nth"}},
        {unplug, "unplug", "The cable is pulled out", "unplug", {"power"}},
    };
    return kinds;
}

Fault parse_fault(std::string_view text) {
    if (text.size() > longest_fault_spec) {
        throw InputError("a fault has at most " + std::to_string(longest_fault_spec) +
                         " characters");
    }
    Fault fault{.text = std::string(text)};
    try {
        read_fault(fault);
    } catch (const InputError& error) {
        throw InputError("fault '" + fault.text + "': " + error.what());
    }
    return fault;
}

std::uint64_t parse_seed(std::string_view text) {
    if (const auto seed = parse_number<std::uint64_t>(text)) {
        return *seed;
    }
    throw InputError("a seed is a whole number from 0 to " +
                     std::to_string(std::numeric_limits<std::uint64_t>::max()) + ", not '" +
                     std::string(text) + "'");
}

}  // namespace vkit
