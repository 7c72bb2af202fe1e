#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "controllers/board.hpp"

namespace vkit::test {

/// Keeps everything that a board says.
class EventLog : public Observer {
public:
    void on_event(const Event& event) override { events.push_back(event); }
    void on_edge(const Edge& edge) override { edges.push_back(edge); }
    SignalGroups probes() const override { return probed; }

    std::vector<Event> events;
    std::vector<Edge> edges;
    SignalGroups probed;
};

/// Bytes written as in `61 52 "S02G1"`, in the form that Desk::read() returns.
std::string wire(std::string_view text);

/// `text`, `count` times over.
std::string repeated(std::string_view text, int count);

/// A board with a patient host beside it. Switches count from 1, as in the manuals.
class Desk {
public:
    /// Power has just been applied.
    explicit Desk(std::string_view kit, const std::vector<std::string>& settings = {});

    void wait(Duration time);
    void wait_until(Time time);
    /// Queues bytes written as in `27 4E "07"`.
    void send(std::string_view text);
    /// What the board has sent since the last call, as "61 79".
    std::string read();
    /// When each byte of the last read() ended.
    const std::vector<Time>& times() const { return times_; }

    /// Runs until the host has its answer, and then until the line has been quiet for 3 ms.
    void settle();
    /// send(), settle() and read().
    std::string ask(std::string_view text);
    /// Waits out a boot and returns its reports.
    std::string boot();

    /// These wait for a scan and return what the board sent meanwhile.
    std::string press(int number);
    std::string release(int number);

    Screen screen(int number) const { return board.screen(number - 1); }

    /// The codes of the warnings since the last call, as "bad-data timeout".
    std::string warnings();
    /// The message of the latest warning.
    std::string last_warning() const;

    Board board;
    EventLog log;

private:
    std::string operate(int number, bool closed);

    std::size_t read_from_ = 0;
    std::size_t warnings_from_ = 0;
    std::vector<Time> times_;
};

}  // namespace vkit::test
