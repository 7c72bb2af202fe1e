#pragma once

#include <cstdint>
#include <deque>
#include <filesystem>
#include <queue>
#include <string>
#include <vector>

#include "core/observer.hpp"
#include "media/files.hpp"

namespace vkit {

/// Which of `signals` the user chose. Each entry of `choice` is a comma-separated list of signal
/// names and group names, in any letter case; none, or "all", means all. Throws InputError.
std::vector<bool> choose_signals(const std::vector<Signal>& signals,
                                 const std::vector<std::string>& choice);

/// Streams a board's pins to a Value Change Dump, in constant memory.
///
/// on_edge() runs inside the board, so it never throws: a failed write ends the trace, and the next
/// flush() or close() throws Failure.
class VcdWriter : public Observer {
public:
    /// `signals` is Board::signals() at `now`. A bad `choice` throws before the file is touched.
    VcdWriter(const std::filesystem::path& path, const std::vector<Signal>& signals,
              const std::vector<std::string>& choice = {}, Time now = {});

    void on_edge(const Edge& edge) override;
    SignalGroups probes() const override { return probes_; }

    /// The board, which had reached `from`, was replaced by one at `to` with these signals, as by a
    /// restore. A trace cannot go back, so it goes on from where it was, and its wire `jump`
    /// changes.
    void jump(Time from, Time to, const std::vector<Signal>& signals);

    /// Puts on disk all that no later edge can precede. Cheap when there is nothing new.
    void flush(Time now);
    /// Ends the trace at `now`.
    void close(Time now);

private:
    struct Change {
        Time time{};
        std::uint64_t arrival = 0;
        int signal = 0;
        bool level = false;

        auto operator<=>(const Change&) const = default;
    };

    struct Jump {
        Time place{};  // in the trace
        Time from{};
        Time to{};
    };

    void write_header(const std::vector<Signal>& signals);
    void mark_jump(Time from, Time to);
    void write_until(Time limit);
    void write_level(Time time, std::string& line, bool level);
    void write_time(Time time);
    void write(std::string_view text);

    // For each wire, the line that last gave its level, such as "1B\n". Empty if it is not traced.
    std::vector<std::string> lines_;
    std::string jump_line_;
    std::deque<Jump> latest_jumps_;
    OutputFile file_;
    SignalGroups probes_;
    std::priority_queue<Change, std::vector<Change>, std::greater<>> waiting_;
    std::uint64_t arrivals_ = 0;
    Duration offset_{};  // the trace's time less the board's
    Time written_;
    std::string error_;
};

}  // namespace vkit
