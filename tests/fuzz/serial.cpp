// A controller's serial input. The bytes go on the wire as they are, except that a backquote and
// the byte after it stand for a pause, a contact or a power cycle.
#include <algorithm>

#include "controllers/board.hpp"
#include "fuzz/targets.hpp"

namespace vkit::fuzz {
namespace {

constexpr Byte escape = '`';

/// Puts every event into words, as a monitor would.
class Reader : public Observer {
public:
    void on_event(const Event& event) override {
        require(event.time >= latest_, "time went backwards");
        latest_ = event.time;
        if (const auto* command = event.as<CommandRead>()) {
            require(!command->meaning().empty(), "a command has no meaning");
        } else if (const auto* warning = event.as<Warning>()) {
            require(warning->message().find('{') == std::string::npos, "a warning lacks a value");
        } else if (const auto* byte = event.as<ByteSent>()) {
            sent.emplace_back(event.time, byte->value);
        }
    }

    std::vector<std::pair<Time, Byte>> sent;

private:
    Time latest_{};
};

struct Run {
    Board board;
    int slices;
    Reader reader;

    void wait(Duration time) {
        const Time start = board.now();
        for (int slice = 1; slice <= slices; ++slice) {
            board.run_until(start + time * slice / slices, reader);
        }
        require(board.next_deadline() > board.now(), "a deadline was left behind");
    }

    void act(Byte code) {
        if (code == escape) {
            board.send({&code, 1});
        } else if (code == '!') {
            board.power_cycle(reader);
        } else if (code >= 'A' && code <= 'Z') {
            const int index = (code - 'A') % board.switch_count();
            board.set_contact(index, !board.screen(index).pressed, reader);
        } else {
            wait(700us * code);
        }
    }

    void play(ByteSpan input) {
        wait(21ms);
        for (std::size_t at = 0; at < input.size(); ++at) {
            if (input[at] == escape && at + 1 < input.size()) {
                act(input[++at]);
            } else {
                board.send(input.subspan(at, 1));
            }
        }
        wait(600ms);
    }
};

}  // namespace

void serial_input(std::string_view kit, ByteSpan input) {
    // A quarter of all inputs get a bus of two, on the one kit that can have it, and half the
    // kit's last firmware.
    const int last_firmware = static_cast<int>(find_kit(kit).spec().firmwares.size()) - 1;
    const Settings settings{.firmware = input.size() % 2 == 0 ? last_firmware : 0,
                            .units = input.size() % 4 == 3 ? 2 : 1};
    Run whole{Board(find_kit(kit), settings), 1};
    Run sliced{whole.board, 3};
    whole.play(input);
    sliced.play(input);
    require(whole.reader.sent == sliced.reader.sent, "slicing changed the bytes");
    require(whole.board.screen(0) == sliced.board.screen(0), "slicing changed the screen");
    require(!whole.board.inspect().empty(), "there is nothing to inspect");
}

}  // namespace vkit::fuzz
