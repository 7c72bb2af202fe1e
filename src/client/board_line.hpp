#pragma once

#include <vector>

#include "client/serial_client.hpp"
#include "controllers/board.hpp"

namespace vkit {

/// A serial line to a board in virtual time, which passes only while the host waits to read.
class BoardLine : public SerialLine, private Observer {
public:
    /// Lets the board finish booting.
    explicit BoardLine(Board attached);

    std::string name() const override { return "the virtual kit"; }
    int baud() const override { return board.baud(); }
    void set_baud(int /*rate*/) override {}
    void write(ByteSpan bytes) override { board.send(bytes); }
    Bytes read(Duration timeout) override;
    Time now() const override { return board.now(); }

    Board board;
    /// What the board has read, and what it has warned of.
    std::vector<CommandRead> commands;
    std::vector<Warning> warnings;

private:
    void on_event(const Event& event) override;

    Bytes arrived_;
};

}  // namespace vkit
