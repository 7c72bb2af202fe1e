#pragma once

#include <string>
#include <vector>

#include "core/bytes.hpp"

namespace vkit {

/// What a bench needs of the way to its host. Nothing here blocks.
class Cable {
public:
    struct Status {
        /// What a host opens: the link if there is one, or else `device`.
        std::string port;
        std::string device;
        std::vector<std::string> urls;
        bool host_attached = false;
    };

    virtual ~Cable() = default;

    /// What the host has written, as far as there is room. The span lasts until the next call.
    virtual ByteSpan read(std::size_t room) = 0;
    virtual void write(ByteSpan bytes) = 0;
    virtual void set_line(int baud, bool garble) = 0;
    virtual void set_plugged(bool plugged) = 0;
    virtual Status status() const = 0;
};

}  // namespace vkit
