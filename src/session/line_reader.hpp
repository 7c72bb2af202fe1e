#pragma once

#include <optional>
#include <string>

#include "os/channel.hpp"

namespace vkit {

/// Cuts what comes over a channel into lines.
class LineReader {
public:
    explicit LineReader(os::Channel& channel, std::size_t longest = std::string::npos)
        : channel_(channel), longest_(longest) {}

    /// Waits for a line; the last may lack its end. Nothing after that. One that grows past
    /// `longest` is given at once, as far as it has come, and the rest of it is skipped.
    std::optional<std::string> next();
    /// Once this is so, the line just given had no end.
    bool ended() const { return ended_; }

private:
    os::Channel& channel_;
    std::size_t longest_;
    std::string buffer_ = std::string(std::size_t{64} * 1024, '\0');
    std::string_view unread_;
    bool skipping_ = false;
    bool ended_ = false;
};

}  // namespace vkit
