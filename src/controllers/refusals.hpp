#pragma once

#include "core/command.hpp"
#include "core/warning.hpp"

/// Why a command is bad, in the same words for every firmware.
namespace vkit::refusal {

Warning unknown_command(Byte opcode);
/// `choices` is as CommandSet::choices() gives it.
Warning unknown_selector(Byte opcode, const Field& field, int value, const char* choices);
/// The last byte of `wire` is the one at fault.
Warning bad_digit(ByteSpan wire, const Field& field);
Warning out_of_range(Byte opcode, const Field& field, int value, int max);
/// `taken` and `size` count the field's bytes as they stand on the wire.
Warning timeout(Byte opcode, Duration limit, const Field& field, std::size_t taken,
                std::size_t size);

}  // namespace vkit::refusal
