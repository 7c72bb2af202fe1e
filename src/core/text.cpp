#include "core/text.hpp"

#include "core/bytes.hpp"

namespace vkit {

std::string Text::str() const {
    std::string result;
    std::string_view rest = pattern_;
    for (const Argument& value : arguments_) {
        const std::size_t open = rest.find('{');
        if (open == std::string_view::npos) {
            break;
        }
        const std::size_t close = rest.find('}', open);
        result += rest.substr(0, open);
        if (const auto* words = std::get_if<const char*>(&value)) {
            result += *words;
        } else if (const auto* duration = std::get_if<Duration>(&value)) {
            result += format_duration(*duration);
        } else if (close == open + 1) {
            result += std::to_string(std::get<std::int64_t>(value));
        } else {
            result += hex_number(std::get<std::int64_t>(value), rest[open + 1] - '0');
        }
        rest.remove_prefix(close + 1);
    }
    return result += rest;
}

}  // namespace vkit
