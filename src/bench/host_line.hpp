#pragma once

#include "bench/timeline.hpp"
#include "pty/cable.hpp"

namespace vkit {

/// Carries bytes between the cable and the rig.
class HostLine {
public:
    HostLine(Cable& cable, const Rig& rig, Timeline& timeline, Journal& journal)
        : cable_(cable), rig_(rig), timeline_(timeline), journal_(journal) {}

    const Cable& cable() const { return cable_; }

    /// Puts what the host has written on the wire, as far as there is room.
    void take_input();
    /// Hands the host the kit's bytes, and brings the cable into line with the rig.
    void flush();
    /// Whether a pause in the host's bytes would count against it now.
    bool mid_command() const;

    /// Whether a command is unfinished, and the journal has yet to say so.
    bool has_wait_to_note() const;
    /// Says so, once it has waited for long enough.
    void note_wait();

    void on_event(const Event& event);
    void on_jump();

private:
    Cable& cable_;
    const Rig& rig_;
    Timeline& timeline_;
    Journal& journal_;

    Bytes outgoing_;
    int unplugs_followed_ = 0;
    Time last_received_{};
    bool wait_noted_ = false;
};

}  // namespace vkit
