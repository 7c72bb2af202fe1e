#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "ui/platform/zenity.hpp"

namespace vkit::ui {

/// Asks for a path: through zenity if it is installed, and otherwise inside the window.
class FileDialog {
public:
    enum class Mode { file, folder, save };

    struct Question {
        Mode mode{};
        std::string title;
        /// The name to offer when saving.
        std::string name;
        /// Not called if the user cancels.
        std::function<void(const std::string& path)> answer;
    };

    /// Takes the place of any question that is still open.
    void ask(Question question);
    void draw();
    /// Whether draw() should be called often, to notice the answer.
    bool waiting() const { return zenity_.has_value(); }

private:
    struct Entry {
        bool is_file = false;
        std::string name;
        auto operator<=>(const Entry&) const = default;
    };

    void follow_zenity();
    void enter_folder(const std::filesystem::path& folder);
    void draw_entries();
    void accept();

    Question question_;
    std::optional<Zenity> zenity_;
    std::filesystem::path folder_;
    std::vector<Entry> entries_;
    std::string path_;
    /// The existing file that the user has been warned of.
    std::string warned_of_;
    bool wants_focus_ = false;
};

}  // namespace vkit::ui
