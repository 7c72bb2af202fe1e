#include "faults/look_ahead.hpp"

#include <algorithm>

namespace vkit {
namespace {

struct NewsWatch : Observer {
    void on_event(const Event& event) override {
        if (event.as<ByteReceived>() == nullptr) {
            first = std::min(first, event.time);
        }
    }

    Time first = never;
};

}  // namespace

Time next_wake(const FaultyBoard& hardware) {
    // With few bytes there is little to save, and with very many the copy is dear.
    constexpr std::size_t fewest_bytes = 8;
    constexpr std::size_t most_bytes = 65536;
    const Duration step = hardware.board().firmware().tick;
    constexpr Duration horizon = 5ms;
    if (hardware.unsent() < fewest_bytes || hardware.unsent() > most_bytes) {
        return hardware.next_deadline();
    }
    FaultyBoard scout = hardware;
    NewsWatch news;
    while (news.first == never && scout.now() < std::min(hardware.now() + horizon, end_of_time)) {
        scout.run_until(scout.now() + step, news);
    }
    return std::max(hardware.next_deadline(), std::min(news.first, scout.now()));
}

}  // namespace vkit
