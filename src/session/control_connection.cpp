#include "session/control_connection.hpp"

#include <poll.h>

#include <array>
#include <climits>

#include "bench/bench.hpp"
#include "control/json_rpc.hpp"

namespace vkit {

ControlConnection::ControlConnection(BenchAccess& access, int input, int output,
                                     const Doorbell& closing)
    : access_(access), input_(input), output_(output), closing_(closing) {}

void ControlConnection::serve() {
    do {
        answer_lines();
        forward_events();
        if (input_ended_ && incoming_.empty() && outgoing_.empty()) {
            return;
        }
    } while (wait());
}

void ControlConnection::with_bench(const std::function<void(Bench&)>& task) {
    access_.with_bench(task);
    // So the events of a long `advance` flow while it runs, and come before its reply.
    forward_events();
    transmit();
}

void ControlConnection::subscribe(const std::optional<std::vector<TrafficRow::Kind>>& kinds) {
    forward_events();
    events_.reset();
    if (kinds) {
        events_bell_ = std::make_shared<Doorbell>();
        events_ = std::make_shared<RowQueue>(*kinds, [bell = events_bell_] { bell->ring(); });
        access_.with_bench([&](Bench& bench) { bench.journal().add_listener(events_); });
    }
}

bool ControlConnection::wait() {
    // poll() passes over a negative descriptor.
    std::array<pollfd, 4> waits{{
        {closing_.descriptor(), POLLIN, 0},
        {!input_ended_ && has_room() ? input_ : -1, POLLIN, 0},
        {outgoing_.empty() ? -1 : output_, POLLOUT, 0},
        {events_ && has_room() ? events_bell_->descriptor() : -1, POLLIN, 0},
    }};
    ::poll(waits.data(), waits.size(), -1);
    const auto& [closed, readable, writable, rung] = waits;
    if (readable.revents != 0) {
        receive();
    }
    if (writable.revents != 0) {
        transmit();
    }
    if (rung.revents != 0) {
        events_bell_->clear();
    }
    return closed.revents == 0;
}

void ControlConnection::receive() {
    std::array<char, 65536> buffer;
    const ssize_t count = ::read(input_, buffer.data(), buffer.size());
    if (count > 0) {
        incoming_.append(buffer.data(), count);
    } else if (count == 0 || (errno != EAGAIN && errno != EINTR)) {
        input_ended_ = true;
        incoming_ += '\n';  // the last line may lack its end
    }
}

void ControlConnection::answer_lines() {
    std::size_t start = 0;
    while (has_room()) {
        const std::size_t end = incoming_.find('\n', searched_);
        if (end == std::string::npos) {
            searched_ = incoming_.size();
            break;
        }
        const std::string_view line = std::string_view(incoming_).substr(start, end - start);
        if (!std::exchange(skipping_line_, false) &&
            line.find_first_not_of(" \t\r") != std::string_view::npos) {
            queue(rpc::answer(line, *this));
            transmit();
        }
        start = searched_ = end + 1;
    }
    incoming_.erase(0, start);
    searched_ -= start;

    if (searched_ > rpc::max_message_size || (skipping_line_ && searched_ > 0)) {
        if (!std::exchange(skipping_line_, true)) {
            queue(rpc::refuse_oversize());
        }
        incoming_.erase(0, std::exchange(searched_, 0));
        incoming_.shrink_to_fit();
    }
}

void ControlConnection::forward_events() {
    if (!events_ || !has_room()) {
        return;
    }
    const RowQueue::Batch batch = events_->take();
    if (batch.dropped > 0) {
        queue(rpc::dropped_notification(batch.dropped));
    }
    for (const TrafficRow& row : batch.rows) {
        queue(rpc::event_notification(row));
    }
}

void ControlConnection::queue(const std::string& line) {
    if (!line.empty() && write_error_.empty()) {
        outgoing_ += line;
        outgoing_ += '\n';
    }
}

void ControlConnection::transmit() {
    // Standard output is shared with other programs, so it must stay a blocking descriptor. A write
    // of this size, once poll() allows it, does not block.
    pollfd room{output_, POLLOUT, 0};
    while (written_ < outgoing_.size() && ::poll(&room, 1, 0) > 0) {
        const ssize_t count = ::write(output_, outgoing_.data() + written_,
                                      std::min<std::size_t>(outgoing_.size() - written_, PIPE_BUF));
        if (count >= 0) {
            written_ += count;
        } else if (errno == EAGAIN || errno == EINTR) {
            break;
        } else {
            // What the client has asked for is still done.
            write_error_ = pty::last_error();
            written_ = outgoing_.size();
        }
    }
    if (written_ > 0 && written_ >= outgoing_.size() / 2) {
        outgoing_ = outgoing_.substr(std::exchange(written_, 0));
    }
}

}  // namespace vkit
