#pragma once

#include <memory>
#include <string>

#include "control/method.hpp"
#include "session/doorbell.hpp"
#include "session/row_queue.hpp"

namespace vkit {

/// One client of the control protocol, served on a thread of its own: reading, parsing and a client
/// that does not listen cost the kit nothing.
class ControlConnection final : public Caller {
public:
    /// Borrows the descriptors. They may be one socket, or pipes, files or a terminal.
    ControlConnection(BenchAccess& access, int input, int output, const Doorbell& closing);

    /// Returns when the input has ended and all of it is answered, or `closing` has rung.
    void serve();

    /// Why the replies could not be written. Empty if they were.
    const std::string& write_error() const { return write_error_; }

    void with_bench(const std::function<void(Bench&)>& task) override;
    void subscribe(const std::optional<std::vector<TrafficRow::Kind>>& kinds) override;

private:
    /// With this much unread by the client, its requests wait and its events are dropped.
    static constexpr std::size_t most_unsent = std::size_t{4} << 20;

    bool has_room() const { return outgoing_.size() - written_ < most_unsent; }
    bool wait();
    void receive();
    void answer_lines();
    void forward_events();
    void queue(const std::string& line);
    void transmit();

    BenchAccess& access_;
    int input_;
    int output_;
    const Doorbell& closing_;

    std::string incoming_;
    std::size_t searched_ = 0;  // this much of incoming_ has no line end
    bool skipping_line_ = false;
    bool input_ended_ = false;

    std::string outgoing_;
    std::size_t written_ = 0;
    std::string write_error_;

    std::shared_ptr<RowQueue> events_;
    std::shared_ptr<Doorbell> events_bell_;
};

}  // namespace vkit
