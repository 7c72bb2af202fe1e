#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace vkit::ui {

/// Asks for paths, in the system's dialog or else inside the window. Each question starts in the
/// folder of the last answer.
class FileDialog {
public:
    using Path = std::filesystem::path;

    // A question takes the place of one that is still open. Cancel gives no answer.

    /// For one or more files and folders.
    void ask_to_open(std::string title, std::function<void(const std::vector<Path>&)> answer);
    /// `name` is the one to offer. A name that is typed with no extension gets its extension.
    void ask_to_save(std::string title, std::string name,
                     std::function<void(const std::string& path)> answer);

    void draw();

private:
    struct Entry {
        bool is_file = false;
        std::string name;
        auto operator<=>(const Entry&) const = default;
    };

    bool ask_the_system();
    void enter_folder(const Path& folder);
    void draw_entries();
    void pick(const Entry& entry);
    void draw_buttons(bool entered);
    void accept();

    std::string title_;
    std::function<void(const std::vector<Path>&)> answer_;
    bool saving_ = false;
    std::string extension_;
    bool asked_ = false;

    Path folder_;
    std::vector<Entry> entries_;
    /// The field: a name in the folder, or a whole path.
    std::string typed_;
    /// What was clicked. It may lie in several folders, and counts only while nothing is typed.
    std::vector<Path> picked_;
    /// The existing file that the user has been warned of.
    Path warned_of_;
    bool wants_focus_ = false;
    /// The field's id. ImGui would otherwise keep the text and the cursor of its last use.
    int edition_ = 0;
};

}  // namespace vkit::ui
