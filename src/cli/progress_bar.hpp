#pragma once

#include <string>

#include "client/progress.hpp"
#include "emulator/pacer.hpp"

namespace vkit {

/// A bar with the time left, on standard error. On a terminal it is redrawn in place; a log gets a
/// line at the end of each stage, and now and then during a long one.
class ProgressBar final : public Progress {
public:
    ProgressBar();
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;
    ~ProgressBar() override;

    void begin(std::string_view stage, std::size_t work) override;
    void advance(std::size_t work) override;

private:
    void draw(WallTime now);
    void end_line();

    bool on_terminal_;
    bool line_is_open_ = false;
    std::string stage_;
    std::size_t total_ = 0;
    std::size_t done_ = 0;
    WallTime begun_;
    WallTime drawn_;
};

}  // namespace vkit
