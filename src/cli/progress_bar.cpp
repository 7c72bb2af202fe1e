#include "cli/progress_bar.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "core/time.hpp"
#include "os/terminal.hpp"

namespace vkit {

ProgressBar::ProgressBar() : on_terminal_(os::is_terminal(os::StandardStream::errors)) {}

ProgressBar::~ProgressBar() {
    end_line();
}

void ProgressBar::begin(std::string_view stage, std::size_t work) {
    end_line();
    stage_ = stage;
    total_ = work;
    done_ = 0;
    begun_ = drawn_ = WallClock::now();
}

void ProgressBar::advance(std::size_t work) {
    done_ += work;
    const WallTime now = WallClock::now();
    if (done_ >= total_ || now - drawn_ >= (on_terminal_ ? 100ms : 5000ms)) {
        draw(now);
    }
}

void ProgressBar::draw(WallTime now) {
    constexpr std::size_t width = 30;
    if (done_ == 0 || done_ > total_) {
        return;
    }
    const double elapsed = std::chrono::duration<double>(now - begun_).count();
    const double left = elapsed * static_cast<double>(total_ - done_) / static_cast<double>(done_);
    const auto seconds = static_cast<int>(std::ceil(left));
    const std::string time = done_ == total_
                                 ? fmt::format("in {:.1f} s", elapsed)
                                 : fmt::format("{}:{:02} left", seconds / 60, seconds % 60);
    const std::string line =
        fmt::format("{:<9} [{:-<{}}] {:3}%  {}", stage_, std::string(width * done_ / total_, '#'),
                    width, 100 * done_ / total_, time);
    os::print(os::StandardStream::errors,
              on_terminal_ ? fmt::format("\r{:<64}", line) : line + "\n");
    line_is_open_ = on_terminal_;
    drawn_ = now;
}

void ProgressBar::end_line() {
    if (std::exchange(line_is_open_, false)) {
        os::print(os::StandardStream::errors, "\n");
    }
}

}  // namespace vkit
