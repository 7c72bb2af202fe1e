#pragma once

#include <condition_variable>
#include <memory>
#include <mutex>
#include <string>

#include "control/method.hpp"
#include "os/channel.hpp"
#include "session/row_queue.hpp"
#include "session/wake_event.hpp"

namespace vkit {

/// One client of the control protocol. One thread reads and answers its requests, and another
/// writes what cannot be written at once, so parsing and a client that does not listen cost the kit
/// nothing.
class ControlConnection final : public Requester {
public:
    ControlConnection(EmulatorAccess& access, os::Channel& channel)
        : access_(access), channel_(channel) {}

    /// Returns when the input has ended and all of it is answered.
    void serve();

    /// Why the replies could not be written. Empty if they were.
    const std::string& write_error() const { return write_error_; }

    bool gone() override { return channel_.gone(); }
    void with_emulator(const std::function<void(Emulator&)>& task) override;
    void subscribe(const std::optional<std::vector<TrafficRow::Kind>>& kinds) override;

private:
    /// With this much unread by the client, its requests wait.
    static constexpr std::size_t most_unsent = std::size_t{4} << 20;

    /// With this many events unread, the oldest are dropped. All subscribers share them, and each
    /// becomes JSON only when it can be written or a reply must follow it.
    static constexpr std::size_t most_events = 65'536;

    void answer(std::string_view line);
    void keep_writing();

    // These need the mutex.
    std::size_t unsent() const { return outgoing_.size() + being_written_; }
    void queue(const std::string& line);
    void queue_events(std::size_t up_to_bytes);
    void transmit();
    void give_up(const std::string& cause);

    EmulatorAccess& access_;
    os::Channel& channel_;
    /// Wakes the writer. The kit's thread notifies it too, so it has a lock of its own.
    std::shared_ptr<WakeEvent> wake_ = std::make_shared<WakeEvent>();

    std::mutex mutex_;
    std::condition_variable written_;
    std::string outgoing_;
    std::size_t being_written_ = 0;
    std::string write_error_;
    std::shared_ptr<RowQueue> events_;
    /// While this is set, it is not for the writer to put events before the reply.
    bool answering_ = false;
    bool finished_ = false;
};

}  // namespace vkit
