#include "controllers/c1603/line_control.hpp"

namespace vkit::c1603 {
namespace {

/// Tells of the byte as of a command, although none is answered.
void tell_of(Byte opcode, const Outputs& out, ByteSpan id = {}) {
    Arguments arguments;
    if (!id.empty()) {
        arguments.add(id);
    }
    for (const CommandSpec& spec : LineControl::commands()) {
        if (spec.opcode == opcode) {
            out.emit(CommandRead{&spec, spec.encode(arguments), arguments, true});
        }
    }
}

}  // namespace

std::span<const CommandSpec> LineControl::commands() {
    static const std::array<CommandSpec, 4> table{{
        {"XON: resume sending", xon, {}},
        {"XOFF: stop sending", xoff, {}},
        {"deselect unit", deselect_unit, {}},
        {"select unit", select_unit, {field::raw_block("id", 1)}},
    }};
    return table;
}

bool LineControl::take(State& state, Byte byte, const Outputs& out) {
    if (has(state.flags_c, flag_c::multi_drop)) {
        if (out.now <= std::exchange(id_expected_until_, Time::min())) {
            return take_id(state, byte, out);
        }
        if (byte == select_unit) {
            id_expected_until_ = out.now + state.choices.timer(byte_timeout);
            return true;
        }
        if (byte == deselect_unit && selected_) {
            selected_ = false;
            tell_of(byte, out);
            return true;
        }
    }
    if ((byte == xon || byte == xoff) && has(state.flags_b, flag_b::xon_xoff) && listening(state)) {
        state.transmitter.set_stopped(out.now, byte == xoff);
        tell_of(byte, out);
        return true;
    }
    return false;
}

bool LineControl::take_id(const State& state, Byte id, const Outputs& out) {
    selected_ = id == state.storage.get(Parameter::unit_id);
    if (selected_) {
        tell_of(select_unit, out, {&id, 1});
    }
    return selected_;
}

}  // namespace vkit::c1603
