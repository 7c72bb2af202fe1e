#pragma once

#include "core/bytes.hpp"

namespace vkit::pty {

enum class Opening { undecided, web_request, other };

/// Tells by a connection's first bytes whether it comes from a web browser. Any web page can have
/// one send a request to a loopback port, with a body of the page's choosing.
Opening classify_opening(ByteSpan first_bytes);

}  // namespace vkit::pty
