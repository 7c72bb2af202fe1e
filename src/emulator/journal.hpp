#pragma once

#include <deque>
#include <memory>
#include <utility>
#include <variant>
#include <vector>

#include "emulator/sent_bytes.hpp"
#include "emulator/traffic.hpp"
#include "faults/faulty_board.hpp"

namespace vkit {

/// What a running kit has said, kept within bounds until it is asked for, and passed on to
/// listeners.
class Journal {
public:
    static constexpr std::size_t warnings_kept = 10'000;
    static constexpr std::size_t commands_kept = 4096;
    static constexpr std::size_t rows_kept = 256;

    struct Diagnostic {
        Time time{};
        int unit = 0;
        Warning warning;
        bool from_window = false;
    };

    struct Command {
        Time time{};
        const CommandSpec* spec = nullptr;
        /// Its bytes. A string, since that holds the usual few with no allocation.
        std::string wire;
    };

    /// What the emulator itself says is stamped with this board's time.
    explicit Journal(const FaultyBoard& hardware) : hardware_(hardware) {}

    /// `window_speaks` while the kit deals with the window's bytes.
    void add(const Event& event, bool window_speaks = false);
    void note(std::string text) { say(TrafficRow::Kind::note, std::move(text)); }
    void stop(std::string why) { say(TrafficRow::Kind::stop, std::move(why)); }
    void error(std::string text) { say(TrafficRow::Kind::error, std::move(text)); }
    /// An error that the kit outlives, but that makes the run a failure.
    void fail(std::string text);
    bool failed() const { return failed_; }

    /// It listens for as long as someone else owns it too.
    void add_listener(std::shared_ptr<TrafficListener> listener) {
        listeners_.push_back(std::move(listener));
    }
    void flush_listeners();

    SentBytes take_sent() { return std::exchange(sent_, {}); }
    std::deque<Diagnostic> take_diagnostics() { return std::exchange(diagnostics_, {}); }
    /// The host's whole commands, oldest first, for whoever waits for one to take from.
    std::deque<Command>& unclaimed_commands() { return commands_; }
    /// The newest rows, oldest first. Animation, which would crowd out the rest, is not among them.
    std::vector<TrafficRow> last_rows(std::size_t count) const;

    // These only grow. Warnings about the window's bytes are not counted.
    std::uint64_t warning_count() const { return warning_count_; }
    std::uint64_t row_count() const { return row_count_; }

private:
    struct Heard {
        Event event;
        bool from_window;
    };
    /// An event is put into words only if it is asked for.
    using Entry = std::variant<Heard, TrafficRow>;

    Entry& next_entry() { return entries_[entry_count_++ % rows_kept]; }
    void add_row(const Event& event, bool from_window);
    void say(TrafficRow::Kind kind, std::string text);

    const FaultyBoard& hardware_;
    std::vector<Heard> early_warnings_;
    SentBytes sent_;
    std::deque<Diagnostic> diagnostics_;
    std::deque<Command> commands_;
    std::vector<Entry> entries_{rows_kept};
    std::size_t entry_count_ = 0;
    std::uint64_t warning_count_ = 0;
    std::uint64_t row_count_ = 0;
    bool failed_ = false;
    std::vector<std::shared_ptr<TrafficListener>> listeners_;
};

}  // namespace vkit
