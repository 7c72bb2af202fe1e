#pragma once

#include <deque>
#include <string>

namespace vkit::ui {

/// The lines typed into the console, walked with Up and Down as in a shell.
class LineHistory {
public:
    static constexpr std::size_t capacity = 200;

    void add(const std::string& line);

    /// Both take the text now in the field, and return the text to put there.
    std::string older(const std::string& current);
    std::string newer(const std::string& current);

private:
    std::deque<std::string> lines_;  // newest first
    std::size_t depth_ = 0;          // 0 while the unsent line is shown
    std::string unsent_;
};

}  // namespace vkit::ui
