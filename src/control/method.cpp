#include "control/method.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "control/method_tables.hpp"
#include "core/collect.hpp"
#include "core/error.hpp"
#include "core/names.hpp"
#include "emulator/emulator.hpp"

namespace vkit {
namespace {

bool is_whole_number(const Json& value) {
    return value.is_number() && std::trunc(value.get<double>()) == value.get<double>();
}

bool is_plain_string(const Json& value) {
    // The system would cut a path short at a NUL.
    return value.is_string() && value.get_ref<const std::string&>().find('\0') == std::string::npos;
}

bool is_path(const Json& value) {
    return is_plain_string(value) && !value.get_ref<const std::string&>().empty();
}

/// What `value` should have been, or null if it is that.
const char* type_mismatch(const Json& value, ParamSpec::Type type) {
    using enum ParamSpec::Type;
    const auto is_list_of = [&](auto is_item) {
        return value.is_array() && std::ranges::all_of(value, is_item);
    };
    switch (type) {
    case integer:
        return is_whole_number(value) ? nullptr : "a whole number";
    case number:
        return value.is_number() ? nullptr : "a number";
    case boolean:
        return value.is_boolean() ? nullptr : "true or false";
    case path:
        return is_path(value) ? nullptr : "a file's path";
    case paths:
        return is_list_of(is_path) ? nullptr : "a list of paths";
    case colour:
        return value.is_string() || (is_list_of(&Json::is_number) && value.size() == 3)
                   ? nullptr
                   : "a colour's name, or a list of red, green and blue";
    case strings:
        return is_list_of(is_plain_string) ? nullptr : "a list of strings";
    case objects:
        return is_list_of(&Json::is_object) ? nullptr : "a list of objects";
    default:
        return value.is_string() ? nullptr : "a string";
    }
}

/// `Wanted` is Params, or nothing.
template <class Result, class Subject, class... Wanted>
Json run_handler(Result (*handler)(Subject&, const Wanted&...), Requester& requester,
                 [[maybe_unused]] const Params& params) {
    Json result;
    const auto run = [&](Subject& subject) {
        if constexpr (std::is_void_v<Result>) {
            handler(subject, static_cast<const Wanted&>(params)...);
        } else {
            result = handler(subject, static_cast<const Wanted&>(params)...);
        }
    };
    if constexpr (std::is_same_v<Subject, Emulator>) {
        requester.with_emulator(run);
    } else {
        run(requester);
    }
    return result.is_null() ? Json::object() : std::move(result);
}

}  // namespace

Params::Params(const Json& values, std::span<const ParamSpec> specs) : values_(values) {
    // Some clients write "no parameters" as an empty list.
    if (!values.is_object() && !(values.is_null() || values == Json::array())) {
        throw InputError("parameters go by name, in an object");
    }
    for (const auto& [name, value] : values.items()) {
        const auto spec = std::ranges::find(specs, name, &ParamSpec::name);
        if (spec == specs.end()) {
            throw InputError("there is no parameter '" + name + "'" +
                             did_you_mean(name, collect<std::string>(specs, &ParamSpec::name)));
        }
        const char* expected = type_mismatch(value, spec->type);
        if (expected != nullptr && !value.is_null()) {
            throw InputError(fmt::format("'{}' must be {}", name, expected));
        }
    }
    for (const ParamSpec& spec : specs) {
        if (spec.required && !has(spec.name)) {
            throw InputError(fmt::format("the parameter '{}' is missing", spec.name));
        }
    }
}

bool Params::has(std::string_view name) const {
    return values_.contains(name) && !values_.at(name).is_null();
}

std::int64_t Params::integer(std::string_view name, std::int64_t min, std::int64_t max) const {
    const Json& value = values_.at(name);
    constexpr double largest_convertible = 9e18;
    if (std::abs(value.get<double>()) > largest_convertible || value.get<std::int64_t>() < min ||
        value.get<std::int64_t>() > max) {
        throw InputError(
            fmt::format("'{}' must be from {} to {}, not {}", name, min, max, value.dump()));
    }
    return value.get<std::int64_t>();
}

int Params::integer(std::string_view name, int min, int max, int usual) const {
    return has(name) ? static_cast<int>(integer(name, min, max)) : usual;
}

double Params::number(std::string_view name, double min, double max) const {
    const auto value = values_.at(name).get<double>();
    if (value < min || value > max) {
        throw InputError(fmt::format("'{}' must be from {} to {}, not {}", name, min, max, value));
    }
    return value;
}

Duration Params::milliseconds(std::string_view name, Duration longest, Duration usual) const {
    if (!has(name)) {
        return usual;
    }
    // In two parts, so that a year is still exact to the nanosecond.
    double whole = 0;
    const double fraction = std::modf(number(name, 0, static_cast<double>(longest / 1ms)), &whole);
    return std::llround(whole) * 1ms + std::llround(fraction * 1e6) * 1ns;
}

Time Params::instant(std::string_view name) const {
    return Time(has(name) ? integer(name, 0, end_of_time.count()) : 0);
}

bool Params::boolean(std::string_view name) const {
    return has(name) && values_.at(name).get<bool>();
}

const std::string& Params::string(std::string_view name) const {
    return values_.at(name).get_ref<const std::string&>();
}

std::string Params::string(std::string_view name, std::string_view usual) const {
    return has(name) ? string(name) : std::string(usual);
}

std::string Params::colour(std::string_view name) const {
    const Json& value = values_.at(name);
    return value.is_string() ? string(name)
                             : value[0].dump() + " " + value[1].dump() + " " + value[2].dump();
}

std::vector<std::string> Params::strings(std::string_view name) const {
    return has(name) ? values_.at(name).get<std::vector<std::string>>()
                     : std::vector<std::string>{};
}

const Json& Params::objects(std::string_view name) const {
    static const Json none = Json::array();
    return has(name) ? values_.at(name) : none;
}

Json Method::call(Requester& requester, const Json& values) const {
    const Params checked(values, params);
    return std::visit([&](auto function) { return run_handler(function, requester, checked); },
                      handler);
}

std::span<const Method> all_methods() {
    static const std::vector<Method> methods = [] {
        std::vector<Method> all;
        for (const auto table : {status_methods, memory_methods, time_methods, wire_methods,
                                 simulator_methods, panel_methods, wait_methods, debug_methods,
                                 emulator_methods, edit_methods, send_methods}) {
            std::ranges::move(table(), std::back_inserter(all));
        }
        return all;
    }();
    return methods;
}

const Method& find_method(std::string_view name) {
    const auto found = std::ranges::find(all_methods(), name, &Method::name);
    if (found == all_methods().end()) {
        throw InputError("there is no method '" + std::string(name) + "'" +
                         did_you_mean(name, collect<std::string>(all_methods(), &Method::name)));
    }
    return *found;
}

std::filesystem::path output_path(const Emulator& emulator, const Params& params) {
    std::filesystem::path path = params.string("path");
    emulator.check_output(path);
    return path;
}

Json colour_json(const Colour& colour) {
    // 1 and not 1.0, and a third without a float's stray digits.
    const auto channel = [](float share) {
        const double rounded = std::round(static_cast<double>(share) * 1e6) / 1e6;
        return rounded == std::trunc(rounded) ? Json(static_cast<int>(rounded)) : Json(rounded);
    };
    return {channel(colour.red), channel(colour.green), channel(colour.blue)};
}

Json text_or_null(const std::string& text) {
    return text.empty() ? Json() : Json(text);
}

int unit_index(const Board& board, const Params& params) {
    return params.integer("unit", 1, board.unit_count(), 1) - 1;
}

int switch_index(const Board& board, const Params& params) {
    const int in_unit = board.switches_per_unit();
    const int last = params.has("unit") ? in_unit : board.switch_count();
    return unit_index(board, params) * in_unit +
           static_cast<int>(params.integer("switch", 1, last)) - 1;
}

}  // namespace vkit
