#pragma once

#include <deque>
#include <optional>

#include "pty/line_format.hpp"

namespace vkit::pty {

/// What a host has sent and the kit has yet to take. Each byte keeps the format that it was sent
/// in.
class Unread {
public:
    std::size_t size() const { return bytes_.size(); }
    bool empty() const { return bytes_.empty(); }
    void clear() { *this = {}; }

    void add(ByteSpan bytes, const std::optional<LineFormat>& format = {});
    /// Appends up to `room` of the oldest bytes, all of one format, and returns that. There must be
    /// some.
    std::optional<LineFormat> take(Bytes& bytes, std::size_t room);

private:
    struct Run {
        std::optional<LineFormat> format;
        std::size_t size = 0;
    };

    std::deque<Byte> bytes_;
    std::deque<Run> runs_;
};

}  // namespace vkit::pty
