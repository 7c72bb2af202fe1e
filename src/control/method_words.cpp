#include "control/method_words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "core/error.hpp"
#include "core/names.hpp"
#include "core/strings.hpp"

namespace vkit {
namespace {

template <class Number>
Number number_from_word(const ParamSpec& spec, const std::string& word, const char* kind) {
    const std::optional<Number> number = parse_number<Number>(word);
    if (!number || !std::isfinite(*number)) {
        throw InputError(fmt::format("'{}' must be {}, not '{}'", spec.name, kind, word));
    }
    return *number;
}

bool truth_from_word(const ParamSpec& spec, const std::string& word) {
    const std::array<std::string_view, 8> words{"false", "true", "off", "on",
                                                "no",    "yes",  "0",   "1"};
    const auto found = std::ranges::find(words, lower_case(word));
    if (found == words.end()) {
        throw InputError(fmt::format("'{}' must be on or off, not '{}'", spec.name, word));
    }
    return (found - words.begin()) % 2 == 1;
}

void add_word(Json& value, const ParamSpec& spec, const std::string& word) {
    using enum ParamSpec::Type;
    // The kit may have been started in another folder.
    const bool is_path = (spec.type == path || spec.type == paths) && !word.empty();
    const std::string text = is_path ? std::filesystem::absolute(word).string() : word;
    if (spec.type == strings || spec.type == paths) {
        value.push_back(text);
    } else if (spec.type == words) {
        value = value.is_null() ? word : value.get<std::string>() + " " + word;
    } else if (!value.is_null()) {
        throw InputError(fmt::format("'{}' is given twice", spec.name));
    } else if (spec.type == integer) {
        value = number_from_word<std::int64_t>(spec, word, "a whole number");
    } else if (spec.type == number) {
        value = number_from_word<double>(spec, word, "a number");
    } else if (spec.type == boolean) {
        value = truth_from_word(spec, word);
    } else {
        value = text;
    }
}

bool takes_many_words(const ParamSpec& spec) {
    using enum ParamSpec::Type;
    return spec.type == words || spec.type == strings || spec.type == paths;
}

}  // namespace

Json params_from_words(const Method& method, const std::vector<std::string>& words) {
    Json params = Json::object();
    auto next = method.params.begin();
    for (const std::string& word : words) {
        const std::size_t equals = word.find('=');
        const auto named =
            std::ranges::find(method.params, word.substr(0, equals), &ParamSpec::name);
        if (equals != std::string::npos && named != method.params.end()) {
            add_word(params[named->name], *named, word.substr(equals + 1));
            continue;
        }
        while (next != method.params.end() && params.contains(next->name) &&
               !takes_many_words(*next)) {
            ++next;
        }
        if (next == method.params.end()) {
            throw InputError(fmt::format("'{}' is one argument too many; the form is: {}", word,
                                         usage_of(method)));
        }
        add_word(params[next->name], *next, word);
    }
    for (const ParamSpec& spec : method.params) {
        if (spec.required && !params.contains(spec.name)) {
            throw InputError(
                fmt::format("'{}' is missing; the form is: {}", spec.name, usage_of(method)));
        }
    }
    return params;
}

std::string usage_of(const Method& method) {
    std::string usage(method.name);
    for (const ParamSpec& spec : method.params) {
        const std::string name = std::string(spec.name) + (takes_many_words(spec) ? "..." : "");
        usage += spec.required ? " <" + name + ">" : " [" + name + "]";
    }
    return usage;
}

}  // namespace vkit
