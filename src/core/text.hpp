#pragma once

#include <array>
#include <concepts>
#include <cstdint>
#include <string>
#include <variant>

#include "core/time.hpp"

namespace vkit {

/// A sentence that is put together only when someone reads it, so a board can explain everything it
/// does at no cost. In the pattern `{}` is the next argument; `{2}` and `{4}` print it as that many
/// hex digits. The pattern and any string argument must outlive the Text: use literals.
class Text {
public:
    Text() = default;

    template <class... Values>
    Text(const char* pattern, Values... values)
        : pattern_(pattern), arguments_{argument(values)...} {}

    bool empty() const { return *pattern_ == '\0'; }
    std::string str() const;

    bool operator==(const Text& other) const { return str() == other.str(); }

private:
    using Argument = std::variant<std::int64_t, const char*, Duration>;

    static Argument argument(std::integral auto value) { return static_cast<std::int64_t>(value); }
    static Argument argument(const char* value) { return value; }
    static Argument argument(Duration value) { return value; }

    const char* pattern_ = "";
    std::array<Argument, 5> arguments_{};
};

}  // namespace vkit
