#include "pty/backlog.hpp"

#include <algorithm>
#include <utility>

namespace vkit::pty {

bool Backlog::send(Transport& host, ByteSpan bytes) {
    if (!waiting_.empty()) {
        const std::size_t done = host.take_purge() ? waiting_.size() : host.write(waiting_);
        waiting_.erase(waiting_.begin(), waiting_.begin() + static_cast<std::ptrdiff_t>(done));
    }
    if (waiting_.empty()) {
        overflowing_ = false;
        bytes = bytes.subspan(bytes.empty() ? 0 : host.write(bytes));
        if (bytes.empty()) {
            return false;
        }
        host.take_purge();  // an earlier one does not concern these bytes
    }
    const std::size_t kept = std::min(bytes.size(), capacity - waiting_.size());
    append(waiting_, bytes.first(kept));
    return kept < bytes.size() && !std::exchange(overflowing_, true);
}

}  // namespace vkit::pty
