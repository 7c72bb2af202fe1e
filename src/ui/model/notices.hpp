#pragma once

#include <chrono>
#include <deque>
#include <string>

namespace vkit::ui {

using WallClock = std::chrono::steady_clock;

/// What the window has to tell its user. News goes away by itself; an error stays until dismissed.
class Notices {
public:
    static constexpr std::size_t capacity = 3;
    static constexpr std::chrono::seconds news_time{3};

    struct Notice {
        std::string text;
        bool is_error = false;
        WallClock::time_point posted;
    };

    void tell(const std::string& text) { add({text, false, WallClock::now()}); }
    void complain(const std::string& text) { add({text, true, WallClock::now()}); }
    void dismiss(const std::string& text);
    void expire(WallClock::time_point now);
    void clear() { notices_.clear(); }

    const std::deque<Notice>& all() const { return notices_; }

private:
    void add(Notice notice);

    std::deque<Notice> notices_;
};

}  // namespace vkit::ui
