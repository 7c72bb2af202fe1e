#include "ui/editor/editor.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "core/collect.hpp"
#include "project/edit/toml_writing.hpp"

namespace vkit::ui {
namespace {

Client::Parameter assignment(const char* key, const TomlValue& value) {
    return {"set", std::vector{std::string(key) + " = " + spell_value(value)}};
}

}  // namespace

void Editor::follow() {
    if (client_.view()->project == shown_) {
        return;
    }
    const auto last = std::exchange(shown_, client_.view()->project);
    if (!shown_ || busy()) {
        return;
    }
    if (!last || last->content != shown_->content || last->path != shown_->path) {
        problem_.clear();
        call("edit_history", {}, [](const CallResult& /*labels_only*/) {});
    }
}

const ScreenDesign* Editor::screen() const {
    if (!shown_ || shown_->screens().empty()) {
        return nullptr;
    }
    const ScreenDesign* chosen = shown_->find_screen(screen_);
    return chosen != nullptr ? chosen : &shown_->screens().front();
}

int Editor::frame() const {
    return std::min(frame_, static_cast<int>(screen()->frames.size()) - 1);
}

void Editor::select(const std::string& screen, int frame) {
    screen_ = screen;
    frame_ = frame;
    problem_.clear();
}

void Editor::call(const char* method, const Client::Parameters& parameters,
                  Client::Outcome outcome) {
    ++in_flight_;
    client_.call_then(method, parameters,
                      [this, outcome = std::move(outcome)](const CallResult& result) {
                          --in_flight_;
                          if (result.error.empty()) {
                              const auto labels = nlohmann::json::parse(result.result);
                              undo_label_ = labels["undo"].is_null() ? "" : labels["undo"];
                              redo_label_ = labels["redo"].is_null() ? "" : labels["redo"];
                          }
                          outcome(result);
                          send_adjustment();
                      });
}

void Editor::request(const char* method, const Client::Parameters& parameters,
                     const std::function<void()>& on_success) {
    send_adjustment();
    end_gesture();
    call(method, parameters, [this, on_success](const CallResult& result) {
        problem_.clear();
        if (!result.error.empty()) {
            client_.notices.complain(without_origin(result.error));
        } else if (on_success) {
            on_success();
        }
    });
}

void Editor::change(const char* method, Client::Parameters parameters,
                    const std::function<void()>& on_success) {
    screen_ = screen()->name;
    parameters.push_back({"screen", screen_});
    request(method, parameters, on_success);
}

void Editor::set(const char* key, const TomlValue& value, std::vector<std::string> unwanted) {
    change("edit_screen", {assignment(key, value), {"unset", std::move(unwanted)}});
}

void Editor::unset(std::vector<std::string> keys) {
    change("edit_screen", {{"unset", std::move(keys)}});
}

void Editor::adjust(const char* key, const std::optional<TomlValue>& value) {
    if (!in_gesture_) {
        send_adjustment();
    }
    adjustment_merges_ = std::exchange(in_gesture_, true) && (!adjustment_ || adjustment_merges_);
    const Client::Parameter removal{"unset", std::vector<std::string>{key}};
    const Client::Parameter edit = value ? assignment(key, *value) : removal;
    adjustment_ = {{"screen", screen()->name}, edit, {"merge", adjustment_merges_}};
    if (!busy()) {
        send_adjustment();
    }
}

void Editor::send_adjustment() {
    if (const auto parameters = std::exchange(adjustment_, std::nullopt)) {
        call("edit_screen", *parameters, [this](const CallResult& result) {
            problem_ = shown_ ? without_origin(result.error) : "";
        });
    }
}

void Editor::add_screen(bool like_this_one) {
    const std::string stem = like_this_one ? screen()->name + "-" : "screen-";
    std::string name;
    for (std::size_t number = like_this_one ? 2 : shown_->screens().size() + 1;
         name.empty() || shown_->find_screen(name) != nullptr; ++number) {
        name = stem + std::to_string(number);
    }
    request("add_screen", {{"screen", name}, {"like", like_this_one ? screen()->name : ""}},
            [this, name] { select(name); });
}

void Editor::add_pictures(const std::vector<std::filesystem::path>& files, bool append) {
    auto paths = collect<std::string>(files, [](const auto& file) { return file.string(); });
    std::ranges::sort(paths);
    if (screen() != nullptr) {
        change("add_pictures", {{"paths", paths}, {"append", append}});
    }
}

void Editor::link(const std::string& from, const char* on, int position, const std::string& to) {
    request("link", {{"screen", from}, {"on", on}, {"switch", position + 1}, {"to", to}});
}

/// A loader's message without the file and the line, which mean nothing beside a form.
std::string Editor::without_origin(std::string message) const {
    if (!shown_) {
        return message;
    }
    const std::string file = shown_->path.string() + ":";
    for (std::size_t at = 0; (at = message.find(file, at)) != std::string::npos;) {
        const std::size_t end = message.find_first_not_of("0123456789", at + file.size());
        if (end == std::string::npos || message[end] != ':') {
            break;
        }
        message.erase(at, end + 2 - at);
    }
    return message;
}

}  // namespace vkit::ui
