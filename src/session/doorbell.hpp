#pragma once

#include <sys/eventfd.h>

#include "core/error.hpp"
#include "pty/descriptor.hpp"

namespace vkit {

/// Wakes a thread that waits for descriptor() to be readable.
class Doorbell {
public:
    Doorbell() : counter_(::eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)) {
        if (!counter_) {
            throw Failure("cannot make an event descriptor: " + pty::last_error());
        }
    }

    void ring() const { ::eventfd_write(counter_.get(), 1); }

    void clear() const {
        eventfd_t rings = 0;
        ::eventfd_read(counter_.get(), &rings);
    }

    int descriptor() const { return counter_.get(); }

private:
    pty::Descriptor counter_;
};

}  // namespace vkit
