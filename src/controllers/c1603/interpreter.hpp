#pragma once

#include "controllers/c1603/commands.hpp"
#include "controllers/command_reader.hpp"
#include "controllers/settings.hpp"
#include "controllers/stray_bytes.hpp"

namespace vkit::c1603 {

/// The dialogue of manual section 6: 61, the command's bytes, its answer, then 79 or 6E.
class Interpreter {
public:
    enum class Mode { commands, setup, serial_setup };
    enum class Outcome { carry_on, reboot };

    explicit Interpreter(const Settings& settings);

    /// From a command's first byte to its 79 or 6E. All of set-up mode is one command.
    bool busy() const { return verdict_ || reader_.reading() || mode_ != Mode::commands; }
    Mode mode() const { return mode_; }
    std::optional<CommandRead> unfinished() const;

    /// Reads a byte: any while busy(), otherwise one that starts a command.
    void take(State& state, Byte byte, const Outputs& out);

    /// When conclude() is due: at once if the command is whole or bad, otherwise at its timeout.
    Time deadline() const { return deadline_; }
    /// Runs or refuses the command, and answers it.
    Outcome conclude(State& state, const Outputs& out);

    StrayBytes& strays() { return strays_; }

private:
    Bytes whole_command() const;
    const Table& table() const;
    bool acknowledges(const State& state, Byte opcode) const;
    Duration patience(const State& state) const;
    void await_byte(const State& state, Time now);
    Outcome run(State& state, const Outputs& out);
    Warning time_out(const State& state, const Outputs& out);
    Warning refusal() const;
    void reply(State& state, Reply reply, const Outputs& out);

    const Table* commands_ = &command_table();
    bool reboot_ack_;
    bool accept_lowercase_;
    Mode mode_ = Mode::commands;
    CommandReader reader_;
    Bytes setup_wire_;
    StrayBytes strays_{this_controller};
    /// Set between a command's last byte and conclude().
    std::optional<CommandReader::Status> verdict_;
    /// A 61 has been sent that no Reply has told of yet.
    bool acknowledged_ = false;
    Time deadline_ = never;
};

}  // namespace vkit::c1603
