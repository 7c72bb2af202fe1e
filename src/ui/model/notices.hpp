#pragma once

#include <chrono>
#include <deque>
#include <functional>
#include <string>
#include <utility>

#include "emulator/pacer.hpp"

namespace vkit::ui {

/// What the window has to tell its user. News goes away by itself. An error, or a notice with a
/// remedy, stays until dismissed.
class Notices {
public:
    static constexpr std::size_t capacity = 3;
    static constexpr std::chrono::seconds news_time{3};

    /// A button on a notice.
    struct Remedy {
        const char* caption;
        std::function<void()> apply;
    };

    struct Notice {
        std::string text;
        bool is_error = false;
        WallClock::time_point posted;
        Remedy remedy;
    };

    void tell(const std::string& text, Remedy remedy = {}) {
        add({text, false, WallClock::now(), std::move(remedy)});
    }
    void complain(const std::string& text, Remedy remedy = {}) {
        add({text, true, WallClock::now(), std::move(remedy)});
    }
    void dismiss(const std::string& text);
    void expire(WallClock::time_point now);
    void clear() { notices_.clear(); }

    const std::deque<Notice>& all() const { return notices_; }

private:
    void add(Notice notice);

    std::deque<Notice> notices_;
};

}  // namespace vkit::ui
