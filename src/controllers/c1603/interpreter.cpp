#include "controllers/c1603/interpreter.hpp"

#include <algorithm>

#include "controllers/c1603/setup_mode.hpp"

namespace vkit::c1603 {

Interpreter::Interpreter(const Settings& settings)
    : reboot_ack_(settings.reboot_ack), accept_lowercase_(settings.accept_lowercase) {}

std::optional<CommandRead> Interpreter::unfinished() const {
    return reader_.reading() ? std::optional(reader_.so_far(table())) : std::nullopt;
}

void Interpreter::take(State& state, Byte byte, const Outputs& out) {
    if (!busy() && acknowledges(state, byte)) {
        acknowledged_ = true;
        state.transmitter.answer({&protocol::acknowledged, 1}, out);
    }
    const CommandReader::Status status =
        reader_.reading()
            ? reader_.take(table(), byte, out)
            : reader_.begin(table(), byte, {accept_lowercase_, state.switch_count}, out);
    if (status == CommandReader::Status::more) {
        await_byte(state, out.now);
    } else {
        verdict_ = status;
        deadline_ = out.now;
    }
}

Interpreter::Outcome Interpreter::conclude(State& state, const Outputs& out) {
    deadline_ = never;
    const std::optional verdict = std::exchange(verdict_, std::nullopt);
    if (verdict == CommandReader::Status::complete) {
        return run(state, out);
    }
    Warning warning = verdict ? refusal() : time_out(state, out);
    if (verdict || mode_ == Mode::commands) {
        warning.hint = strays_.refused(whole_command(), out.now);
    }
    mode_ = Mode::commands;
    reply(state, {{protocol::refused}, "refused", true}, out);
    out.emit(warning);
    return Outcome::carry_on;
}

const Table& Interpreter::table() const {
    if (mode_ == Mode::commands) {
        return *commands_;
    }
    return mode_ == Mode::setup ? option_table() : serial_option_table();
}

/// In set-up mode that is the options so far too, while they are few.
Bytes Interpreter::whole_command() const {
    constexpr std::size_t longest_kept = 8;
    Bytes wire = mode_ == Mode::commands ? Bytes{} : setup_wire_;
    wire.resize(wire.size() > longest_kept ? 1 : wire.size());
    append(wire, reader_.wire());
    return wire;
}

// Rulings A2 and C7.
bool Interpreter::acknowledges(const State& state, Byte opcode) const {
    if (opcode == protocol::check_communication) {
        return true;
    }
    return has(state.flags_b, flag_b::send_acknowledge) &&
           (reboot_ack_ || opcode != protocol::reboot);
}

// Rulings A4 and C14.
Duration Interpreter::patience(const State& state) const {
    return mode_ == Mode::commands ? state.choices.timer(byte_timeout) : state.silence_time();
}

void Interpreter::await_byte(const State& state, Time now) {
    const bool timed = mode_ == Mode::commands || has(state.flags_c, flag_c::setup_timeout);
    deadline_ = timed ? now + patience(state) : never;
}

Interpreter::Outcome Interpreter::run(State& state, const Outputs& out) {
    using enum Answer::Then;
    setup_wire_ = whole_command();
    strays_.accepted(setup_wire_, out.now);
    Answer answer = table().handler(reader_.command())({state, reader_.arguments(), out.now});
    if (answer.then == finish && has(state.flags_b, flag_b::send_done)) {
        answer.data.push_back(protocol::done);
    }
    reply(state, {std::move(answer.data), answer.meaning, false, answer.image}, out);

    if (answer.then == read_option || answer.then == read_serial_option) {
        mode_ = answer.then == read_option ? Mode::setup : Mode::serial_setup;
        await_byte(state, out.now);
        return Outcome::carry_on;
    }
    mode_ = Mode::commands;
    return answer.then == reboot ? Outcome::reboot : Outcome::carry_on;
}

Warning Interpreter::time_out(const State& state, const Outputs& out) {
    if (reader_.reading()) {
        reader_.time_out(table(), patience(state), out);
        return reader_.refusal();
    }
    return {WarningCode::timeout,
            {"set-up mode got no option within {}, and Flag-C bit 6 is set; end it with 58 or 1B",
             patience(state)}};
}

Warning Interpreter::refusal() const {
    if (mode_ == Mode::commands) {
        return reader_.refusal();
    }
    return {WarningCode::bad_command,
            {mode_ == Mode::setup
                 ? "{2} is no set-up option; end set-up mode with 58 or 1B before the next command"
                 : "{2} is no serial set-up option; send 31, 32 or 33, then 49 to store the rate",
             reader_.wire().front()}};
}

/// `reply.wire` is what is left to send after the 61.
void Interpreter::reply(State& state, Reply reply, const Outputs& out) {
    state.transmitter.answer(reply.wire, out);
    if (std::exchange(acknowledged_, false)) {
        reply.wire.insert(reply.wire.begin(), protocol::acknowledged);
    }
    if (!reply.wire.empty()) {
        out.emit(std::move(reply));
    }
}

}  // namespace vkit::c1603
