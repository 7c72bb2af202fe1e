#pragma once

#include "controllers/command_reader.hpp"
#include "host/dialect.hpp"

namespace vkit::encoding {

inline int last_address(Controller controller) {
    return spec_of(controller).last_address;
}

/// What `command` stores, if it is a well-formed download.
inline std::optional<Dialect::Write> parse_download(Controller controller, ByteSpan command) {
    const auto specs = spec_of(controller).commands;
    const CommandSet set({specs.begin(), specs.end()});
    Observer nobody;
    const Outputs out(nobody, {});
    CommandReader reader;
    auto progress = CommandReader::Progress::more;
    for (const Byte byte : command) {
        if (progress != CommandReader::Progress::more) {
            return std::nullopt;
        }
        progress =
            reader.reading() ? reader.take(set, byte, out) : reader.begin(set, byte, {}, out);
    }
    if (progress != CommandReader::Progress::complete) {
        return std::nullopt;
    }
    const auto write =
        dialect_of(controller).slot_written(specs[reader.command()], reader.arguments());
    return write && write->whole ? write : std::nullopt;
}

}  // namespace vkit::encoding
