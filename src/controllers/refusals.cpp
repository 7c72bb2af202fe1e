#include "controllers/refusals.hpp"

namespace vkit::refusal {

Warning unknown_command(Byte opcode) {
    return {WarningCode::bad_command,
            {"this controller has no command {2}; check the first byte, and that the command "
             "before it had the right length",
             opcode}};
}

Warning unknown_selector(Byte opcode, const Field& field, int value, const char* choices) {
    const char* pattern = field.is_raw()
                              ? "command {2} has no selector {2}; at that place it takes {}"
                              : "command {2} has no selector \"{2}\"; there it takes {}";
    return {WarningCode::bad_command, {pattern, opcode, value, choices}};
}

Warning bad_digit(ByteSpan wire, const Field& field) {
    return {field.is_selector() ? WarningCode::bad_command : WarningCode::bad_data,
            {"command {2}: its byte {} is {2}, but the {} is ASCII hex; send the characters 0-9 "
             "and A-F, two for each byte",
             wire.front(), wire.size(), wire.back(), field.name}};
}

Warning out_of_range(Byte opcode, const Field& field, int value, int max) {
    const char* pattern = field.size == 1 ? "command {2}: {} {2} is out of range; use {2} to {2}"
                                          : "command {2}: {} {4} is out of range; use {4} to {4}";
    return {WarningCode::bad_data, {pattern, opcode, field.name, value, field.min, max}};
}

Warning timeout(Byte opcode, Duration limit, const Field& field, std::size_t taken,
                std::size_t size) {
    return {WarningCode::timeout,
            {"command {2} got no byte for {}, with {} of the {} bytes of its {} in; send each "
             "command whole, without a pause",
             opcode, limit, taken, size, field.name}};
}

}  // namespace vkit::refusal
