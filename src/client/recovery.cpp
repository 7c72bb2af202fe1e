// How a conversation gets past a bad exchange, and makes sure of what it reads.
#include <fmt/core.h>

#include <algorithm>

#include "client/conversation.hpp"

namespace vkit {

bool Conversation::settle() {
    constexpr Duration quiet = 300ms;
    Time deadline = line_->now() + quiet;
    const Time limit = deadline + 3s;
    bool rebooted = false;
    while (const auto byte = input_.next_outside_reports(dialect_->spec(), deadline)) {
        rebooted = rebooted || byte == protocol::ready;
        deadline = std::min(line_->now() + quiet, limit);
    }
    return rebooted;
}

void Conversation::recover(const BadExchange& error) {
    using enum BadExchange::Kind;
    ++disturbances_;
    // In a silence, an 11 may have been lost or taken for data.
    const bool may_have_rebooted = settle() || error.kind == unanswered || error.kind == rebooted;
    const Controller before = controller();
    try {
        // Its answer comes after all earlier replies, however late those are.
        detect();
    } catch (const Failure&) {
        lost_ = true;
        throw Failure(std::string(error.what()) + ", and cannot be found again");
    }
    if (controller() != before) {
        throw Failure("another controller now answers on " + line_->name());
    }
    if (may_have_rebooted) {
        ++possible_reboots_;
        if (std::exchange(quiet_, false)) {
            quieten();
        }
    }
}

void Conversation::retry(const std::function<void()>& action) {
    for (int attempt = 1;; ++attempt) {
        try {
            action();
            return;
        } catch (const BadExchange& error) {
            if (attempt == most_attempts) {
                throw;
            }
            recover(error);
        }
    }
}

Bytes Conversation::read_twice(const std::function<Bytes()>& read,
                               const std::function<bool(ByteSpan, ByteSpan)>& close) {
    constexpr std::size_t most_reads = 5;
    std::vector<Bytes> results;
    while (results.size() < most_reads) {
        Bytes result;
        retry([&] { result = read(); });
        if (std::ranges::count(results, result) > 0) {
            return result;
        }
        results.push_back(std::move(result));
    }
    if (close && close(results[most_reads - 2], results.back())) {
        return results.back();
    }
    throw Failure(fmt::format("no two of {} readings agree; check the cable", most_reads));
}

Bytes Conversation::read(const Slot& slot, ByteSpan expected) {
    const auto upload = [&] { return dialect_->upload(*this, slot); };
    try {
        const int disturbances_before = disturbances_;
        Bytes content;
        if (!expected.empty()) {
            retry([&] { content = upload(); });
        }
        if (expected.empty() || !std::ranges::equal(content, expected)) {
            content = read_twice(upload);
        }
        if (disturbances_ != disturbances_before && dialect_->is_begun_download(slot, content)) {
            throw Failure(
                "the command was damaged, and the kit seems to have taken it for a download; the "
                "block now holds only its address, and needs an erase");
        }
        return content;
    } catch (const Failure& failure) {
        throw Failure("reading " + dialect_->describe(slot) + ": " + failure.what());
    }
}

void Conversation::reboot_if_possible() noexcept {
    try {
        if (!lost_) {
            settle();
            reboot();
        }
    } catch (const std::exception&) {
        lost_ = true;
    }
}

void Conversation::conclude(bool then_reboot) {
    if (then_reboot) {
        reboot();
    }
    if (disturbances_ > 0) {
        dialect_->check_settings_unharmed(*this);
    }
}

void Conversation::confirm_identity() {
    read_twice([&] {
        detect();
        return Bytes(identity_.version.begin(), identity_.version.end());
    });
}

}  // namespace vkit
