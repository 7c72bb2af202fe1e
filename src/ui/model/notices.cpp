#include "ui/model/notices.hpp"

#include <algorithm>

namespace vkit::ui {

void Notices::dismiss(const std::string& text) {
    const auto found = std::ranges::find(notices_, text, &Notice::text);
    if (found != notices_.end()) {
        notices_.erase(found);
    }
}

void Notices::expire(WallClock::time_point now) {
    std::erase_if(notices_, [&](const Notice& notice) {
        return !notice.is_error && !notice.remedy.apply && now - notice.posted >= news_time;
    });
}

void Notices::add(Notice notice) {
    dismiss(notice.text);
    if (notices_.size() == capacity) {
        const auto news = std::ranges::find(notices_, false, &Notice::is_error);
        notices_.erase(news == notices_.end() ? notices_.begin() : news);
    }
    notices_.push_back(std::move(notice));
}

}  // namespace vkit::ui
