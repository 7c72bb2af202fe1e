#pragma once

#include <algorithm>
#include <array>
#include <type_traits>

#include "controllers/settings.hpp"
#include "core/names.hpp"

/// The vocabulary in which a controller lists its settings.
namespace vkit::setting {

/// A string literal as a template argument.
template <std::size_t Size>
struct Spelling {
    constexpr Spelling(const char (&literal)[Size]) { std::ranges::copy(literal, text.begin()); }

    constexpr std::string_view all() const { return {text.data(), Size - 1}; }

    constexpr std::string_view at(std::size_t index) const {
        std::string_view rest = all();
        for (; index > 0; --index) {
            rest.remove_prefix(rest.find('|') + 1);
        }
        return rest.substr(0, rest.find('|'));
    }

    std::array<char, Size> text{};
};

/// A member of Settings, or of the controller's own choices within them.
template <class Owner, class Value>
Value get(const Settings& settings, Value Owner::* member) {
    if constexpr (std::is_same_v<Owner, Settings>) {
        return settings.*member;
    } else {
        return settings.own_choices<Owner>().*member;
    }
}

template <class Owner, class Value>
void set(Settings& settings, Value Owner::* member, const Value& value) {
    if constexpr (std::is_same_v<Owner, Settings>) {
        settings.*member = value;
    } else {
        auto own = settings.own_choices<Owner>();
        own.*member = value;
        settings.own = own;
    }
}

/// A setting that gives `Member` what `Read` makes of a value, unless that is nothing. `Write`
/// spells it again.
template <auto Member, auto Read, auto Write>
SettingSpec any_of(std::string_view name, std::string_view values, std::string_view free_form,
                   std::string_view description) {
    const auto parse = [](Settings& settings, std::string_view text) {
        const auto value = Read(text);
        if (value) {
            set(settings, Member, *value);
        }
        return value.has_value();
    };
    const auto format = [](const Settings& settings) { return Write(get(settings, Member)); };
    return {name, values, description, parse, format, free_form};
}

/// A setting that gives `Member` one of `Values`, which `Names` spells as "a|b|c".
template <auto Member, Spelling Names, auto... Values>
SettingSpec choice(std::string_view name, std::string_view description) {
    using Value = decltype(get(Settings{}, Member));
    static constexpr std::array values{Value(Values)...};
    const auto parse = [](Settings& settings, std::string_view text) {
        for (std::size_t index = 0; index < values.size(); ++index) {
            if (lower_case(text) == lower_case(Names.at(index))) {
                set(settings, Member, values[index]);
                return true;
            }
        }
        return false;
    };
    const auto format = [](const Settings& settings) {
        return std::string(
            Names.at(std::ranges::find(values, get(settings, Member)) - values.begin()));
    };
    return {name, Names.all(), description, parse, format};
}

/// What every kit has, since it has a port.
std::vector<SettingSpec> for_port();

/// Those, the readings that all firmware shares, and `own`. `folder` is the controller's in
/// conformance/.
std::vector<SettingSpec> for_firmware(const std::string& folder,
                                      const std::vector<SettingSpec>& own);

}  // namespace vkit::setting
