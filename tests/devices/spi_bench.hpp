#pragma once

#include <string>

#include "devices/spi.hpp"
#include "support/desk.hpp"

namespace vkit::test {

/// One chip on an 8 MHz bus.
template <class Chip>
class SpiBench {
public:
    explicit SpiBench(bool by_edges = false) {
        if (by_edges) {
            log_.probed = SignalGroups::all();
        }
    }

    /// One transaction: writes `bytes`, then reads `count` more.
    Bytes transact(ByteSpan bytes, std::size_t count = 0) {
        const Outputs out(log_, now);
        SpiMaster bus(chip, wiring, now, out);
        Bytes answer(count);
        bus.select();
        bus.write(bytes);
        for (Byte& byte : answer) {
            byte = bus.exchange(0);
        }
        bus.deselect();
        now = bus.time();
        log_.edges.clear();
        return answer;
    }

    std::string ask(std::string_view text, std::size_t count = 0) {
        return to_hex(transact(parse_bytes(text), count), " ");
    }

    /// The same through the master's bulk read.
    Bytes stream(ByteSpan bytes, std::size_t count) {
        const Outputs out(log_, now);
        SpiMaster bus(chip, wiring, now, out);
        Bytes answer(count);
        bus.select();
        bus.write(bytes);
        bus.read(answer);
        bus.deselect();
        now = bus.time();
        return answer;
    }

    std::string complaint() {
        const auto warning = chip.take_complaint();
        return warning ? warning->message() : "";
    }

    Chip chip;
    Time now{};

private:
    static constexpr SpiWiring wiring{SignalGroup::spi, 1us, 0, 1, 2, 3};
    EventLog log_;
};

}  // namespace vkit::test
