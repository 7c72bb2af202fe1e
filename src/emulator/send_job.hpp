#pragma once

#include <mutex>
#include <string>
#include <thread>

#include "project/sending.hpp"

namespace vkit {

/// Sends a project to another kit, on a thread of its own. Any thread may call it.
class SendJob final : private Progress {
public:
    struct Status {
        enum class State { idle, sending, needs_consent, done, failed };

        State state = State::idle;
        std::string port;
        /// The controller that answered, once one has.
        std::string found;
        std::string stage;
        /// Of the stage, from 0 to 1.
        double progress = 0;
        /// What was done, what would be lost, or what went wrong.
        std::string message;
    };

    SendJob() = default;
    SendJob(const SendJob&) = delete;
    SendJob& operator=(const SendJob&) = delete;
    ~SendJob() override;

    /// Throws InputError while another transfer is under way.
    void start(SendOrder order);
    /// The transfer ends after its present command.
    void stop();
    Status status() const;

private:
    void run(SendOrder order);
    void begin(std::string_view stage, std::size_t work) override;
    void advance(std::size_t work) override;

    mutable std::mutex mutex_;
    Status status_;
    std::size_t work_ = 0;
    std::size_t done_ = 0;
    bool stopping_ = false;
    std::thread thread_;
};

}  // namespace vkit
