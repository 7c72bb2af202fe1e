#include "pty/web_request.hpp"

#include <algorithm>
#include <array>
#include <string_view>

namespace vkit::pty {

Opening classify_opening(ByteSpan first_bytes) {
    // HTTP's methods, without CONNECT, which no page may use, and the start of a TLS handshake.
    constexpr auto starts =
        std::to_array<std::string_view>({"GET ", "HEAD ", "POST ", "PUT ", "PATCH ", "DELETE ",
                                         "OPTIONS ", "TRACE ", "\x16\x03\x01"});
    Opening opening = Opening::other;
    for (const std::string_view text : starts) {
        const ByteSpan start = bytes_of(text);
        const auto [in_start, in_bytes] = std::ranges::mismatch(start, first_bytes);
        if (in_start == start.end()) {
            return Opening::web_request;
        }
        if (in_bytes == first_bytes.end()) {
            opening = Opening::undecided;
        }
    }
    return opening;
}

}  // namespace vkit::pty
