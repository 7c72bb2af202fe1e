#include "ui/editor/editor.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "project/edit/toml_writing.hpp"
#include "project/toml/toml_project.hpp"

namespace vkit::ui {
namespace {

Client::Parameter key_change(const char* key, const TomlValue* value) {
    if (value == nullptr) {
        return {"unset", std::vector<std::string>{key}};
    }
    return {"set", std::vector{std::string(key) + " = " + spell_value(*value)}};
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

const TomlValue* Editor::setting(const char* key) const {
    return shown_->setting(screen()->name, key);
}

std::size_t Editor::frame() const {
    return std::min(frame_, screen()->frames.size() - 1);
}

void Editor::select(const std::string& screen, std::size_t frame) {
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
            client_.notices.complain(shown_ ? without_origin(result.error, *shown_) : result.error);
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

void Editor::set(const char* key, const TomlValue& value) {
    change("edit_screen", {key_change(key, &value)});
}

void Editor::unset(std::vector<std::string> keys) {
    change("edit_screen", {{"unset", std::move(keys)}});
}

void Editor::adjust(const char* key, const TomlValue* value) {
    if (!in_gesture_) {
        send_adjustment();
    }
    adjustment_merges_ = std::exchange(in_gesture_, true) && (!adjustment_ || adjustment_merges_);
    adjustment_ = {
        {"screen", screen()->name}, key_change(key, value), {"merge", adjustment_merges_}};
    if (!busy()) {
        send_adjustment();
    }
}

void Editor::send_adjustment() {
    if (const auto parameters = std::exchange(adjustment_, std::nullopt)) {
        call("edit_screen", *parameters, [this](const CallResult& result) {
            problem_ = shown_ ? without_origin(result.error, *shown_) : "";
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
    std::vector<std::string> paths(files.size());
    std::ranges::transform(files, paths.begin(), [](const auto& file) { return file.string(); });
    std::ranges::sort(paths);
    if (screen() != nullptr) {
        change("add_pictures", {{"paths", paths}, {"append", append}});
    }
}

void Editor::link(const std::string& from, bool on_press, int position, const std::string& to) {
    request("link", {{"screen", from},
                     {"on", std::string(on_press ? "press" : "end")},
                     {"switch", std::int64_t{position + 1}},
                     {"to", to}});
}

std::string without_origin(std::string message, const TomlProject& project) {
    const std::string file = project.path.string() + ":";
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
