// How many virtual seconds each controller runs in a wall second: the "speed" column.
#include <benchmark/benchmark.h>

#include <string>

#include "controllers/board.hpp"

namespace vkit {
namespace {

/// Looks at every event, as the cheapest real listener would.
class Tally : public Observer {
public:
    explicit Tally(SignalGroups probed = {}) : probed_(probed) {}

    void on_event(const Event& event) override {
        ++events;
        warnings += event.as<Warning>() != nullptr ? 1 : 0;
    }
    void on_edge(const Edge& /*edge*/) override { ++events; }
    SignalGroups probes() const override { return probed_; }

    std::int64_t events = 0;
    std::int64_t warnings = 0;

private:
    SignalGroups probed_;
};

bool is_c1603(const Board& board) {
    return board.kit().controller == Controller{"c1603"};
}

std::string selector(const Board& board) {
    return board.kit().controller == Controller{"s02g1"} ? "52" : "51";
}

std::string download_image(const Board& board, int address) {
    const int size = is_c1603(board) ? 125 : image_size(board.part(0).resolution);
    std::string digits = hex_number(address, is_c1603(board) ? 2 : 4);
    for (int index = 0; index < size; ++index) {
        digits += hex_number(low_byte(address * 37 + index * 11), 2);
    }
    return (is_c1603(board) ? "28" : "28" + selector(board)) + '"' + digits + '"';
}

void command(Board& board, const std::string& text) {
    Observer nobody;
    board.send(parse_bytes(text));
    board.run_until(board.now() + 500ms, nobody);
}

/// Every switch runs a loop of eight different images at 10 frames a second.
Board animated_board(const char* kit) {
    Board board(find_kit(kit));
    command(board, "");
    if (is_c1603(board)) {
        std::string start;
        for (int address = 0x80; address <= 0xFF; ++address) {
            command(board, download_image(board, address));
            start += address % 8 == 0 ? hex_number(address, 2) : "";
        }
        command(board, R"(21 "980505" 21 "990101" 21 "EEE3E3" 21 "CC)" + start + '"');
        command(board, "26 53 33 49");  // 57600 baud, its fastest
    } else {
        for (int address = 1; address <= 9; ++address) {
            command(board, download_image(board, address));
            command(board, "2A" + selector(board) + '"' + hex_number(address, 4) +
                               hex_number(address + 7, 4) + "64010000000000000000C333\"");
        }
    }
    command(board, "24");
    return board;
}

void report(benchmark::State& state, Duration elapsed, const Tally& tally) {
    const double seconds = std::chrono::duration<double>(elapsed).count();
    state.counters["speed"] = benchmark::Counter(seconds, benchmark::Counter::kIsRate);
    state.counters["events_per_virtual_s"] = static_cast<double>(tally.events) / seconds;
    if (tally.warnings > 0) {
        state.SkipWithError("the workload drew warnings");
    }
}

void run_in_slices(benchmark::State& state, const char* kit, Duration slice, Tally tally) {
    Board board = animated_board(kit);
    const Time start = board.now();
    for ([[maybe_unused]] auto iteration : state) {
        board.run_until(board.now() + slice, tally);
    }
    report(state, board.now() - start, tally);
}

void animating(benchmark::State& state, const char* kit) {
    run_in_slices(state, kit, 1s * state.range(0), Tally());
}

/// The baseline: every edge of every bus, a tick at a time.
void traced(benchmark::State& state, const char* kit) {
    run_in_slices(state, kit, 500us, Tally(SignalGroups::all()));
}

/// Image downloads, back to back at the line's full rate.
void saturated(benchmark::State& state, const char* kit) {
    Board board = animated_board(kit);
    Bytes burst;
    for (int address = 1; address <= 100; ++address) {
        append(burst, parse_bytes(download_image(board, address)));
    }
    Tally tally;
    const Time start = board.now();
    const Duration wire_time = 10'000'000'000ns * std::ssize(burst) / board.baud();
    board.send(burst);  // one burst ahead, so that the line never rests
    for ([[maybe_unused]] auto iteration : state) {
        board.send(burst);
        board.run_until(board.now() + wire_time, tally);
    }
    report(state, board.now() - start, tally);
}

/// A year of animation, after which each switch must be on the frame that arithmetic says.
void year(benchmark::State& state, const char* kit) {
    for ([[maybe_unused]] auto iteration : state) {
        Board board = animated_board(kit);
        Tally first_lap;
        Board reference = board;
        // A whole number of loops (0.8 s), backlight cycles (2 s, 1.344 s) and frames (12, 20 ms).
        constexpr Duration lap = 84s;
        constexpr std::int64_t laps = std::chrono::days{366} / lap;
        reference.run_until(board.now() + lap, first_lap);

        Tally tally;
        board.run_until(board.now() + laps * lap, tally);
        report(state, laps * lap, tally);
        const bool in_step =
            board.next_deadline() - board.now() == reference.next_deadline() - reference.now();
        if (!in_step || board.screen(1) != reference.screen(1) ||
            tally.events != first_lap.events * laps) {
            state.SkipWithError("the animation drifted");
        }
    }
}

void snapshot(benchmark::State& state, const char* kit) {
    const Board board = animated_board(kit);
    for ([[maybe_unused]] auto iteration : state) {
        Board copy = board;
        benchmark::DoNotOptimize(copy);
    }
}

const bool registered = [] {
    for (const char* kit : {"s02g1", "s0205", "c1603"}) {
        const auto add = [&](const std::string& name, auto function) {
            return benchmark::RegisterBenchmark((name + "/" + kit).c_str(), function, kit)
                ->UseRealTime()
                ->Unit(benchmark::kMicrosecond);
        };
        add("animating", animating)->Arg(100)->Arg(1000);
        add("saturated", saturated);
        add("traced", traced);
        add("snapshot", snapshot);
        add("year", year)->Iterations(1);
    }
    return true;
}();

}  // namespace
}  // namespace vkit
