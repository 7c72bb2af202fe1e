#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <functional>
#include <mutex>
#include <utility>
#include <vector>

#include "emulator/traffic.hpp"

namespace vkit {

/// Carries traffic rows to another thread. If they are not taken in time, the oldest go.
class RowQueue final : public TrafficListener {
public:
    struct Batch {
        std::vector<SharedRow> rows;
        /// How many came before these, and were lost.
        std::size_t dropped = 0;
    };

    /// No `kinds` means all. `wake` is called on the kit's thread when rows have been added.
    RowQueue(std::vector<TrafficRow::Kind> kinds, std::function<void()> wake,
             std::size_t capacity = 4096)
        : kinds_(std::move(kinds)), wake_(std::move(wake)), capacity_(capacity) {}

    bool wants(TrafficRow::Kind kind) override {
        return kinds_.empty() || std::ranges::count(kinds_, kind) > 0;
    }

    void on_row(const SharedRow& row) override {
        const std::lock_guard lock(mutex_);
        if (rows_.size() == capacity_) {
            rows_.pop_front();
            ++dropped_;
        }
        rows_.push_back(row);
        added_ = true;
    }

    void flush() override {
        if (std::exchange(added_, false)) {
            wake_();
        }
    }

    /// The oldest rows, up to `most` of them.
    Batch take(std::size_t most = SIZE_MAX) {
        const std::lock_guard lock(mutex_);
        const auto end = rows_.begin() + static_cast<std::ptrdiff_t>(std::min(most, rows_.size()));
        Batch batch{{std::move_iterator(rows_.begin()), std::move_iterator(end)},
                    std::exchange(dropped_, 0)};
        rows_.erase(rows_.begin(), end);
        return batch;
    }

private:
    std::vector<TrafficRow::Kind> kinds_;
    std::function<void()> wake_;
    std::size_t capacity_;
    bool added_ = false;
    std::mutex mutex_;
    std::deque<SharedRow> rows_;
    std::size_t dropped_ = 0;
};

}  // namespace vkit
