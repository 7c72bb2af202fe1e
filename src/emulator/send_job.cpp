#include "emulator/send_job.hpp"

#include <algorithm>

namespace vkit {
namespace {

/// No Failure, which a download would answer with more commands.
struct SendStopped {};

}  // namespace

SendJob::~SendJob() {
    stop();
    if (thread_.joinable()) {
        thread_.join();
    }
}

void SendJob::start(SendOrder order) {
    const std::lock_guard lock(mutex_);
    if (status_.state == Status::State::sending) {
        throw InputError("a project is still being sent to " + status_.port);
    }
    if (thread_.joinable()) {
        thread_.join();
    }
    status_ = {.state = Status::State::sending, .port = order.port, .stage = "Looking for a kit"};
    stopping_ = false;
    thread_ = std::thread(&SendJob::run, this, std::move(order));
}

void SendJob::stop() {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
}

SendJob::Status SendJob::status() const {
    const std::lock_guard lock(mutex_);
    return status_;
}

void SendJob::run(SendOrder order) {
    order.on_found = [this](const Identity& identity, const SerialLine& /*line*/) {
        const std::lock_guard lock(mutex_);
        status_.found = name_of(identity.controller);
    };
    order.on_remarks = [](const std::vector<Remark>& /*shown_at_the_load*/) {};
    Status::State end = Status::State::failed;
    std::string message;
    try {
        message = send_to_kit(order, *this);
        end = Status::State::done;
    } catch (const NeedsConsent& refusal) {
        message = refusal.reason;
        end = Status::State::needs_consent;
    } catch (const SendStopped&) {
        message = "stopped; the kit may hold only a part of the project, so send it again";
    } catch (const std::exception& error) {
        message = error.what();
    }
    const std::lock_guard lock(mutex_);
    status_.state = end;
    status_.message = std::move(message);
}

void SendJob::begin(std::string_view stage, std::size_t work) {
    {
        const std::lock_guard lock(mutex_);
        status_.stage = stage;
        work_ = std::max<std::size_t>(work, 1);
        done_ = 0;
    }
    advance(0);
}

void SendJob::advance(std::size_t work) {
    const std::lock_guard lock(mutex_);
    if (stopping_) {
        throw SendStopped();
    }
    done_ = std::min(done_ + work, work_);
    status_.progress = static_cast<double>(done_) / static_cast<double>(work_);
}

}  // namespace vkit
