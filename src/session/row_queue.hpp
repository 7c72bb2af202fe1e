#pragma once

#include <algorithm>
#include <deque>
#include <functional>
#include <mutex>
#include <utility>
#include <vector>

#include "bench/traffic.hpp"

namespace vkit {

/// Carries traffic rows to another thread. If they are not taken in time, the oldest go.
class RowQueue final : public TrafficListener {
public:
    struct Batch {
        std::deque<TrafficRow> rows;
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

    void on_row(const TrafficRow& row) override {
        const std::lock_guard lock(mutex_);
        if (batch_.rows.size() == capacity_) {
            batch_.rows.pop_front();
            ++batch_.dropped;
        }
        batch_.rows.push_back(row);
        added_ = true;
    }

    void flush() override {
        if (std::exchange(added_, false)) {
            wake_();
        }
    }

    Batch take() {
        const std::lock_guard lock(mutex_);
        return std::exchange(batch_, {});
    }

private:
    std::vector<TrafficRow::Kind> kinds_;
    std::function<void()> wake_;
    std::size_t capacity_;
    bool added_ = false;
    std::mutex mutex_;
    Batch batch_;
};

}  // namespace vkit
