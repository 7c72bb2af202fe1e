#pragma once

#include <optional>
#include <string>

#include "control/method.hpp"
#include "session/line_reader.hpp"

namespace vkit {

/// The other end of a control socket.
class ControlClient {
public:
    /// Throws InputError if no kit listens there.
    explicit ControlClient(const std::string& path);

    /// Waits for the result. A bad request throws InputError, and anything else Failure.
    Json call(std::string_view method, const Json& params);

    /// Waits for the next notification, after `subscribe`. Empty once the kit has stopped.
    std::optional<Json> next_message();

private:
    std::unique_ptr<os::Channel> channel_;
    LineReader lines_;
};

}  // namespace vkit
