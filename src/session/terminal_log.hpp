#pragma once

#include <functional>
#include <memory>
#include <string>
#include <thread>
#include <vector>

#include "emulator/traffic.hpp"

namespace vkit {

enum class LogLevel {
    /// Errors only.
    none,
    warnings,
    /// Everything, but only the start of each run of animation reports, and with repeated mistakes
    /// folded.
    traffic,
    all,
};

/// Throws InputError.
LogLevel parse_log_level(std::string_view name);

/// Prints the traffic from a thread of its own, so that a slow, stopped or closed terminal delays
/// nothing. When too much is waiting, rows are dropped and the log says how many.
class TerminalLog final : public TrafficListener {
public:
    static constexpr std::size_t capacity = 8192;

    /// May take any time, even until after the log has gone.
    using Writer = std::function<void(std::string_view)>;

    /// Rows go to `output`, and errors to `errors`.
    TerminalLog(LogLevel level, Writer output, Writer errors);
    /// Gives the terminal a second to take what is waiting.
    ~TerminalLog() override;

    bool wants(TrafficRow::Kind kind) override;
    bool take_event(const Event& event, bool from_window) override;
    void on_row(const SharedRow& row) override;
    void flush() override;

    /// A line that is no row. It prints at any level.
    void print(std::string line);

private:
    struct Printer;
    struct UnwordedRow {
        Event event;
        bool from_window = false;
    };
    using Line = std::variant<TrafficRow, UnwordedRow, std::string>;

    static void put_into_words(std::vector<Line>& lines);
    bool wants_animation();
    void own_up_to_drops();

    LogLevel level_;
    std::vector<Line> gathered_;
    std::size_t dropped_ = 0;
    int animation_run_ = 0;
    std::shared_ptr<Printer> printer_;  // outlives this object if the terminal is stuck
    std::thread thread_;
};

}  // namespace vkit
