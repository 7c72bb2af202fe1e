#pragma once

#include <string>

#include "control/method.hpp"

/// JSON-RPC 2.0, as text in and text out. No text here has a line end.
namespace vkit::rpc {

inline constexpr std::size_t max_message_size = std::size_t{8} << 20;
inline constexpr int max_depth = 16;
inline constexpr int max_values = 100'000;
inline constexpr std::size_t max_batch = 1000;

enum class ErrorCode {
    parse_error = -32700,
    invalid_request = -32600,
    method_not_found = -32601,
    invalid_params = -32602,
    /// A good request whose work failed, as on a full disk.
    failed = -32000,
};

/// Runs one message, whatever it holds, and gives the reply. That is empty for a notification.
std::string answer(std::string_view message, Requester& requester);

/// The notifications that a subscriber gets.
std::string event_notification(const TrafficRow& row);
std::string dropped_notification(std::size_t count);

/// Compact JSON. Bytes that are not UTF-8, as in some file names, become U+FFFD.
std::string to_text(const Json& value);

}  // namespace vkit::rpc
