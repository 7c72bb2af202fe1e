#include "ui/model/line_history.hpp"

namespace vkit::ui {

void LineHistory::add(const std::string& line) {
    std::erase(lines_, line);
    lines_.push_front(line);
    if (lines_.size() > capacity) {
        lines_.pop_back();
    }
    depth_ = 0;
}

std::string LineHistory::older(const std::string& current) {
    if (depth_ == lines_.size()) {
        return current;
    }
    if (depth_ == 0) {
        unsent_ = current;
    }
    return lines_[depth_++];
}

std::string LineHistory::newer(const std::string& current) {
    if (depth_ == 0) {
        return current;
    }
    return --depth_ == 0 ? unsent_ : lines_[depth_ - 1];
}

}  // namespace vkit::ui
