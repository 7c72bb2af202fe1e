#pragma once

#include "controllers/c1603/state.hpp"

namespace vkit::c1603 {

/// The bytes that steer the serial line between commands: XON and XOFF, and multi-drop's FF and FE
/// (ruling C16).
class LineControl {
public:
    static std::span<const CommandSpec> commands();

    /// Returns whether the byte was one of those, and concerned this unit.
    bool take(State& state, Byte byte, const Outputs& out);

    /// Whether the unit takes commands.
    bool listening(const State& state) const {
        return selected_ || !has(state.flags_c, flag_c::multi_drop);
    }

private:
    bool take_id(const State& state, Byte id, const Outputs& out);

    bool selected_ = false;
    /// Until then, the next byte is the id that follows FF.
    Time id_expected_until_ = Time::min();
};

}  // namespace vkit::c1603
