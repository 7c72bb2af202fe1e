#include "session/control_connection.hpp"

#include <thread>

#include "control/json_rpc.hpp"
#include "core/error.hpp"
#include "emulator/emulator.hpp"
#include "os/error.hpp"
#include "session/line_reader.hpp"

namespace vkit {

void ControlConnection::serve() {
    std::thread writer([this] { keep_writing(); });
    LineReader lines(channel_, rpc::max_message_size);
    while (const std::optional<std::string> line = lines.next()) {
        if (line->find_first_not_of(" \t\r") != std::string::npos) {
            answer(*line);
        }
    }
    try {
        if (on_disconnect) {
            access_.with_emulator(on_disconnect);
        }
    } catch (const Failure&) {
        on_disconnect = nullptr;  // the kit has gone first
    }
    {
        const std::lock_guard lock(mutex_);
        finished_ = true;
    }
    wake_->notify();
    writer.join();
}

void ControlConnection::answer(std::string_view line) {
    std::unique_lock lock(mutex_);
    written_.wait(lock, [this] { return unsent() < most_unsent; });
    answering_ = true;
    lock.unlock();
    const std::string reply = rpc::answer(line, *this);
    lock.lock();
    answering_ = false;
    queue(reply);
    transmit();
}

void ControlConnection::with_emulator(const std::function<void(Emulator&)>& task) {
    access_.with_emulator(task);
    // So the events of a long `advance` flow while it runs, and come before its reply.
    const std::lock_guard lock(mutex_);
    transmit();
}

void ControlConnection::subscribe(const std::optional<std::vector<TrafficRow::Kind>>& kinds) {
    std::unique_lock lock(mutex_);
    queue_events(most_unsent);
    events_.reset();
    if (kinds) {
        events_ =
            std::make_shared<RowQueue>(*kinds, [wake = wake_] { wake->notify(); }, most_events);
        lock.unlock();
        access_.with_emulator(
            [&](Emulator& emulator) { emulator.journal().add_listener(events_); });
    }
}

void ControlConnection::keep_writing() {
    constexpr std::size_t one_write = std::size_t{64} << 10;
    std::unique_lock lock(mutex_);
    while (true) {
        if (!answering_) {
            queue_events(one_write);
        }
        const std::string text = std::exchange(outgoing_, {});
        if (text.empty() && finished_) {
            return;
        }
        being_written_ = text.size();
        lock.unlock();
        try {
            text.empty() ? wake_->wait() : channel_.write(text);
            lock.lock();
        } catch (const os::Error& error) {
            lock.lock();
            give_up(error.what());
        }
        being_written_ = 0;
        written_.notify_one();
    }
}

void ControlConnection::queue(const std::string& line) {
    if (!line.empty() && write_error_.empty()) {
        outgoing_ += line;
        outgoing_ += '\n';
    }
}

void ControlConnection::queue_events(std::size_t up_to_bytes) {
    constexpr std::size_t rows_at_a_time = 256;
    for (bool more = events_ != nullptr; more && unsent() < up_to_bytes;) {
        const RowQueue::Batch batch = events_->take(rows_at_a_time);
        if (batch.dropped > 0) {
            queue(rpc::dropped_notification(batch.dropped));
        }
        for (const SharedRow& row : batch.rows) {
            queue(rpc::event_notification(*row));
        }
        more = batch.rows.size() == rows_at_a_time;
    }
}

/// Most replies fit at once, and need not wait for the writer to wake.
void ControlConnection::transmit() {
    queue_events(most_unsent);
    if (outgoing_.empty() || being_written_ > 0) {
        return;
    }
    try {
        outgoing_.erase(0, channel_.offer(outgoing_));
    } catch (const os::Error& error) {
        give_up(error.what());
    }
    if (!outgoing_.empty()) {
        wake_->notify();
    }
}

/// What the client has asked for is still done.
void ControlConnection::give_up(const std::string& cause) {
    write_error_ = cause;
    outgoing_.clear();
}

}  // namespace vkit
