#pragma once

#include <deque>
#include <memory>
#include <utility>
#include <vector>

#include "bench/sent_bytes.hpp"
#include "bench/traffic.hpp"

namespace vkit {

/// What a running kit has said, kept within bounds until it is asked for, and passed on to
/// listeners.
class Journal {
public:
    static constexpr std::size_t warnings_kept = 10'000;

    struct Diagnostic {
        Time time{};
        int unit = 0;
        Warning warning;
    };

    void add(const Event& event);
    /// A note or an error from the bench itself.
    void add(Time time, TrafficRow::Kind kind, std::string text);

    /// It listens for as long as someone else owns it.
    void add_listener(std::weak_ptr<TrafficListener> listener);
    void flush_listeners();

    SentBytes take_sent() { return std::exchange(sent_, {}); }
    std::deque<Diagnostic> take_diagnostics() { return std::exchange(diagnostics_, {}); }

    // These only grow.
    std::uint64_t warning_count() const { return warning_count_; }
    std::uint64_t row_count() const { return row_count_; }

private:
    template <class MakeRow>
    void offer(TrafficRow::Kind kind, MakeRow make_row);

    SentBytes sent_;
    std::deque<Diagnostic> diagnostics_;
    std::uint64_t warning_count_ = 0;
    std::uint64_t row_count_ = 0;
    std::vector<std::weak_ptr<TrafficListener>> listeners_;
};

}  // namespace vkit
