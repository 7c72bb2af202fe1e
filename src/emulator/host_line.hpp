#pragma once

#include "emulator/input_queue.hpp"
#include "emulator/pacer.hpp"
#include "emulator/timeline.hpp"
#include "pty/cable.hpp"

namespace vkit {

/// Carries bytes between the cable and the board, and lets the other senders in between commands.
class HostLine {
public:
    static constexpr std::size_t most_unsent = std::size_t{4} << 20;

    HostLine(Cable& cable, const FaultyBoard& hardware, InputQueue& inputs, Timeline& timeline,
             Journal& journal)
        : cable_(cable),
          hardware_(hardware),
          inputs_(inputs),
          timeline_(timeline),
          journal_(journal) {}

    const Cable& cable() const { return cable_; }

    /// Puts bytes on the wire, once no other sender is in mid-command. Throws InputError.
    void send(Bytes bytes, InputSource sender);
    /// Puts on the wire what has waited for its turn, and what the host has written as far as there
    /// is room. While the kit is rewound, both go on waiting.
    void take_input();
    /// While it is held, the host's bytes stay in the port.
    void hold_host(bool held);
    /// Hands the host the kit's bytes, and brings the cable into line with the board.
    void flush();

    /// A sender that has been silent for this long is no longer waited for. It is longer than the
    /// timeout of any command that has one.
    Duration patience() const;
    /// Whose bytes went on the wire last.
    InputSource speaker() const { return speaker_; }
    /// Grows whenever any do.
    std::uint64_t write_count() const { return write_count_; }
    /// Whether the kit has yet to read, finish or answer something that it was sent.
    bool busy() const;
    /// Whether a pause in the host's bytes would count against it now.
    bool mid_command() const;
    /// Whether the host has left a command unfinished, and may yet finish it.
    bool awaits_host() const;
    /// Whether take_input() is due at each deadline, so that no gap between commands is missed.
    bool shared() const { return inputs_.any_waiting() || speaker_ == InputSource::window; }
    /// Whether the kit is busy with the host's bytes.
    bool serving_host() const { return speaker_ == InputSource::host && in_use(); }

    /// Says once what the kit is waiting for, when it has waited for long enough.
    void note_wait(bool paused);
    bool has_wait_to_note(bool paused) const;

    void on_event(const Event& event);
    void on_jump();

private:
    bool starved() const {
        return hardware_.unsent() == 0 && hardware_.board().unfinished_command();
    }
    /// Set-up mode counts as one long command, since any other byte would be taken for an option.
    bool expects_more() const;
    bool in_use() const;
    Cable::KitState::Activity activity() const;
    Cable::KitState kit_state() const;
    void put_on_wire(Bytes bytes, InputSource sender);

    Cable& cable_;
    const FaultyBoard& hardware_;
    InputQueue& inputs_;
    Timeline& timeline_;
    Journal& journal_;

    Bytes outgoing_;
    int unplugs_followed_ = 0;

    bool host_held_ = false;
    InputSource speaker_ = InputSource::script;
    std::uint64_t write_count_ = 0;
    /// When the kit last got a byte or answered a command.
    Time last_progress_{};

    bool unfinished_noted_ = false;
    bool pause_noted_ = false;
    /// Where the clock was last seen to stand, and since when.
    std::pair<Time, WallTime> standstill_{never, {}};
};

}  // namespace vkit
