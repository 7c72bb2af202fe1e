#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "project/toml/toml_project.hpp"
#include "ui/model/client.hpp"

namespace vkit::ui {

/// What the editing panels share: the chosen screen and frame, and the requests that change them.
/// It keeps no copy of the project, whose file is the one truth.
class Editor {
public:
    explicit Editor(Client& client) : client_(client) {}

    /// Call it before each frame is drawn.
    void follow();

    /// Null unless the emulator holds a TOML project.
    const TomlProject* project() const { return shown_.get(); }
    /// Null if the project has no screens.
    const ScreenDesign* screen() const;
    /// The screen's own value, or that of [defaults], or null.
    const TomlValue* setting(const char* key) const { return shown_->setting(screen()->name, key); }
    int frame() const;
    const FrameDesign& frame_design() const { return screen()->frames[frame()]; }
    void select(const std::string& screen, int frame = 0);
    bool is_selected(const std::string& screen) const { return screen == screen_; }

    /// Calls an editing method. An error becomes a notice.
    void request(const char* method, const Client::Parameters& parameters = {},
                 const std::function<void()>& on_success = {});
    /// The same, with the chosen screen as `screen`.
    void change(const char* method, Client::Parameters parameters = {},
                const std::function<void()>& on_success = {});
    void set(const char* key, const TomlValue& value, std::vector<std::string> unwanted = {});
    void unset(std::vector<std::string> keys);
    /// For typing and sliding: only the latest value waits its turn, one undo takes the whole
    /// gesture back, and a refusal shows in problem(). No value removes the key.
    void adjust(const char* key, const std::optional<TomlValue>& value);
    void end_gesture() { in_gesture_ = false; }

    void add_screen(bool like_this_one);
    void add_pictures(const std::vector<std::filesystem::path>& files, bool append);
    /// `on` is "press" or "end", and `to` is empty for none. `position` counts from 0.
    void link(const std::string& from, const char* on, int position, const std::string& to);

    bool busy() const { return in_flight_ > 0; }
    const std::string& problem() const { return problem_; }
    /// Empty if there is no such step.
    const std::string& undo_label() const { return undo_label_; }
    const std::string& redo_label() const { return redo_label_; }

    /// Whether the form is on show, and so takes dropped pictures.
    bool form_in_sight = false;

private:
    void call(const char* method, const Client::Parameters& parameters, Client::Outcome outcome);
    void send_adjustment();
    std::string without_origin(std::string message) const;

    Client& client_;
    std::shared_ptr<const TomlProject> shown_;
    std::string screen_;
    int frame_ = 0;

    int in_flight_ = 0;
    std::optional<Client::Parameters> adjustment_;
    bool adjustment_merges_ = false;
    bool in_gesture_ = false;
    std::string problem_;
    std::string undo_label_;
    std::string redo_label_;
};

}  // namespace vkit::ui
