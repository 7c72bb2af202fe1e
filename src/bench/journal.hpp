#pragma once

#include <deque>
#include <memory>
#include <utility>
#include <vector>

#include "bench/sent_bytes.hpp"
#include "bench/traffic.hpp"
#include "rig/rig.hpp"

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

    /// What the bench itself says is stamped with this rig's time.
    explicit Journal(const Rig& rig) : rig_(rig) {}

    void add(const Event& event);
    void note(std::string text) { say(TrafficRow::Kind::note, std::move(text)); }
    void warn(const Warning& warning) { add({rig_.now(), 0, warning}); }
    void error(std::string text) { say(TrafficRow::Kind::error, std::move(text)); }
    /// For the session, until it calls error().
    void add(Time /*time*/, TrafficRow::Kind kind, std::string text) { say(kind, std::move(text)); }
    /// An error that the kit outlives, but that makes the run a failure.
    void fail(std::string text);
    bool failed() const { return failed_; }

    /// It listens for as long as someone else owns it too.
    void add_listener(std::shared_ptr<TrafficListener> listener);
    void flush_listeners();

    SentBytes take_sent() { return std::exchange(sent_, {}); }
    std::deque<Diagnostic> take_diagnostics() { return std::exchange(diagnostics_, {}); }

    // These only grow.
    std::uint64_t warning_count() const { return warning_count_; }
    std::uint64_t row_count() const { return row_count_; }

private:
    void say(TrafficRow::Kind kind, std::string text);
    template <class MakeRow>
    void offer(TrafficRow::Kind kind, MakeRow make_row);

    const Rig& rig_;
    SentBytes sent_;
    std::deque<Diagnostic> diagnostics_;
    std::uint64_t warning_count_ = 0;
    std::uint64_t row_count_ = 0;
    bool failed_ = false;
    std::vector<std::shared_ptr<TrafficListener>> listeners_;
};

}  // namespace vkit
