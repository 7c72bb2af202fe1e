#include "session/line_reader.hpp"

#include <utility>

namespace vkit {

std::optional<std::string> LineReader::next() {
    std::string line;
    while (!ended_) {
        if (unread_.empty()) {
            unread_ = channel_.read(buffer_);
            ended_ = unread_.empty();
        }
        const std::size_t end = unread_.find('\n');
        const bool whole = end != std::string_view::npos;
        line += skipping_ ? "" : unread_.substr(0, end);
        unread_.remove_prefix(whole ? end + 1 : unread_.size());
        if (whole && !std::exchange(skipping_, false)) {
            return line;
        }
        if (line.size() > longest_) {
            skipping_ = true;
            return line;
        }
    }
    return line.empty() ? std::nullopt : std::optional(line);
}

}  // namespace vkit
