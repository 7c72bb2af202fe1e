#include "pty/unread.hpp"

#include <algorithm>

namespace vkit::pty {

void Unread::add(ByteSpan bytes, const std::optional<LineFormat>& format) {
    if (bytes.empty()) {
        return;
    }
    if (runs_.empty() || runs_.back().format != format) {
        runs_.push_back({format});
    }
    runs_.back().size += bytes.size();
    bytes_.insert(bytes_.end(), bytes.begin(), bytes.end());
}

std::optional<LineFormat> Unread::take(Bytes& bytes, std::size_t room) {
    const Run run = runs_.front();
    const std::size_t count = std::min(room, run.size);
    const auto end = bytes_.begin() + static_cast<std::ptrdiff_t>(count);
    bytes.insert(bytes.end(), bytes_.begin(), end);
    bytes_.erase(bytes_.begin(), end);
    runs_.front().size -= count;
    if (runs_.front().size == 0) {
        runs_.pop_front();
    }
    return run.format;
}

}  // namespace vkit::pty
