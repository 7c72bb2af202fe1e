#pragma once

#include <span>
#include <stdexcept>
#include <string_view>

#include "core/bytes.hpp"

/// Everything that vkit parses itself, as functions of arbitrary bytes. A target returns if the
/// input is taken, and throws InputError if it is refused. Anything else is a fault.
namespace vkit::fuzz {

struct Target {
    /// Also its folder in tests/fuzz/cases/.
    std::string_view name;
    void (*run)(ByteSpan input);
};

std::span<const Target> all_targets();

void serial_input(std::string_view kit, ByteSpan input);
void rfc2217_stream(ByteSpan input);
void control_messages(ByteSpan input);
void scenario_file(ByteSpan input);
void project_file(ByteSpan input);
void csv_workbook(ByteSpan input);
void xlsx_workbook(ByteSpan input);
void image_file(ByteSpan input);
void flash_file(ByteSpan input);

inline std::string_view text_of(ByteSpan input) {
    return {reinterpret_cast<const char*>(input.data()), input.size()};
}

/// Takes the text up to the next `separator` off the front of `rest`.
inline std::string_view take_until(char separator, std::string_view& rest) {
    const std::string_view part = rest.substr(0, rest.find(separator));
    rest.remove_prefix(std::min(part.size() + 1, rest.size()));
    return part;
}

inline void require(bool condition, const char* what) {
    if (!condition) {
        throw std::logic_error(what);
    }
}

}  // namespace vkit::fuzz
