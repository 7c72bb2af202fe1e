#include "ui/model/client.hpp"
#include "core/strings.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

namespace vkit::ui {

Client::Client(Remote& remote) : remote_(remote) {
    update();
}

void Client::call(const std::string& method, const Parameters& parameters,
                  const std::string& news) {
    call_then(method, parameters, [this, news](const CallResult& result) {
        if (!result.error.empty()) {
            notices.complain(result.error);
        } else if (!news.empty()) {
            notices.tell(news);
        }
    });
}

void Client::call_then(const std::string& method, const Parameters& parameters, Outcome outcome) {
    auto object = nlohmann::json::object();
    for (const Parameter& parameter : parameters) {
        std::visit([&](const auto& value) { object[parameter.name] = value; }, parameter.value);
    }
    pending_[remote_.call(method, object)] = {method, std::move(outcome)};
}

bool Client::awaits(std::string_view method) const {
    return std::ranges::any_of(pending_,
                               [&](const auto& entry) { return entry.second.method == method; });
}

void Client::update() {
    Update news = remote_.take_update();
    ended_ = ended_ || news.ended;
    take_view(std::move(news.view));

    if (news.rows_dropped > 0) {
        traffic.add({.time = news.rows.empty() ? board().now() : news.rows.front().time,
                     .kind = TrafficRow::Kind::note,
                     .meaning = counted(news.rows_dropped, "row") + " went by too fast to show"});
    }
    for (TrafficRow& row : news.rows) {
        traffic.add(std::move(row));
    }
    for (const CallResult& result : news.results) {
        if (const auto entry = pending_.extract(result.id)) {
            entry.mapped().outcome(result);
        }
    }
}

void Client::take_view(std::shared_ptr<const View> view) {
    const std::string old_error = view_ ? status().project_error : "";
    if (view->status.project_error != old_error) {
        notices.dismiss(old_error);
        if (!view->status.project_error.empty()) {
            notices.complain(view->status.project_error);
        }
    }
    if (view_ && (view->storage_revision != view_->storage_revision ||
                  &view->board.kit() != &board().kit())) {
        pages_.clear();
    }
    view_ = std::move(view);
}

std::string_view Client::screen_name(int address) const {
    const auto found = view_->screen_names->find(address);
    return found == view_->screen_names->end() ? std::string_view() : found->second;
}

std::vector<int> Client::addresses_shown(int unit) const {
    std::vector<int> addresses;
    const int switches = board().switches_per_unit();
    for (int index = unit * switches; index < (unit + 1) * switches; ++index) {
        if (const auto address = board().screen(index).address) {
            addresses.push_back(*address);
        }
    }
    return addresses;
}

std::shared_ptr<const std::vector<StoredPage>> Client::pages(int unit) {
    auto& pages = pages_[unit];
    if (!pages) {
        pages = std::make_shared<const std::vector<StoredPage>>(board().pages(unit));
    }
    return pages;
}

}  // namespace vkit::ui
