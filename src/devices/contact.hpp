// A switch's contact: single pole, normally open.
//
// Pins       The two SW terminals. The trace shows 1 while they are closed.
// Inexact    It does not bounce by itself; bounce is a fault that the rig injects.
#pragma once

#include "core/observer.hpp"

namespace vkit {

class Contact {
public:
    /// `signal` is the contact's number for a probe.
    explicit Contact(int signal = 0) : signal_(signal) {}

    bool closed() const { return closed_; }

    void set(bool closed, const Outputs& out) {
        if (std::exchange(closed_, closed) != closed && out.probing(SignalGroup::contacts)) {
            out.edge(out.now, signal_, closed);
        }
    }

private:
    int signal_;
    bool closed_ = false;
};

}  // namespace vkit
