#include "ui/panes/file_dialog.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "core/collect.hpp"
#include "core/names.hpp"
#include "os/file_chooser.hpp"
#include "ui/look/widgets.hpp"
#include "ui/model/wording.hpp"

namespace vkit::ui {

void FileDialog::ask_to_open(std::string title,
                             std::function<void(const std::vector<Path>&)> answer) {
    title_ = std::move(title);
    answer_ = std::move(answer);
    saving_ = false;
    asked_ = true;
    typed_.clear();
    picked_.clear();
    warned_of_.clear();
    std::error_code ignored;
    enter_folder(std::filesystem::is_directory(folder_, ignored)
                     ? folder_
                     : std::filesystem::current_path(ignored));
}

void FileDialog::ask_to_save(std::string title, std::string name,
                             std::function<void(const std::string& path)> answer) {
    ask_to_open(std::move(title), [answer = std::move(answer)](const std::vector<Path>& paths) {
        answer(paths.front().string());
    });
    saving_ = true;
    extension_ = Path(name).extension().string();
    typed_ = std::move(name);
}

/// False if it has no dialog of its own.
bool FileDialog::ask_the_system() {
    const auto paths = saving_ ? os::choose_to_save(title_, typed_) : os::choose_to_open(title_);
    if (paths && !paths->empty()) {
        std::exchange(answer_, nullptr)(*paths);
    }
    return paths.has_value();
}

void FileDialog::draw() {
    if (std::exchange(asked_, false) && !ask_the_system()) {
        ImGui::OpenPopup("file");
    }
    if (!begin_dialog("file", title_, px(620))) {
        return;
    }
    write(reserve(0, px(18)), folder_.string(), {Face::small_mono, ink::muted});
    const float height = std::min(px(300), ImGui::GetIO().DisplaySize.y - px(246));
    const Box list = reserve(0, std::max(height, px(60)));
    fill(list, ink::well, px(6));
    {
        const Region region("entries", list.inset(px(4), px(4)), false);
        draw_entries();
    }
    ImGui::SetCursorScreenPos({list.x, list.bottom() + px(10)});
    if (std::exchange(wants_focus_, false)) {
        ++edition_;
        focus_next_item();
    }
    const std::string names = join(collect<std::string>(picked_, file_name_of), ", ");
    ImGui::PushID(edition_);
    const bool entered =
        text_field("path", names.empty() ? "A name or a whole path" : names, typed_, {Face::mono});
    ImGui::PopID();
    draw_buttons(entered);
    ImGui::EndPopup();
}

void FileDialog::draw_buttons(bool entered) {
    const bool warned = warned_of_ == folder_ / typed_;
    const char* opening = typed_.empty() && picked_.empty() ? "Open this folder" : "Open";
    if (button(!saving_ ? opening : warned ? "Replace" : "Save", Emphasis::primary) || entered) {
        accept();
    }
    ImGui::SameLine();
    if (button("Cancel")) {
        ImGui::CloseCurrentPopup();
    }
    ImGui::SameLine(0, px(14));
    if (saving_) {
        label(warned ? "That file exists already." : "", {Face::body, ink::amber});
    } else {
        label("Ctrl-click chooses several, folders too.", {Face::small, ink::faint});
    }
}

void FileDialog::enter_folder(const Path& folder) {
    constexpr std::size_t most_listed = 5000;
    folder_ = (folder / "").lexically_normal().parent_path();
    wants_focus_ = true;
    entries_.clear();
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folder_, error);
         !error && entry != std::filesystem::end(entry) && entries_.size() < most_listed;
         entry.increment(error)) {
        std::error_code ignored;
        if (const std::string name = entry->path().filename().string(); !name.starts_with('.')) {
            entries_.push_back({!entry->is_directory(ignored), name});
        }
    }
    std::ranges::sort(entries_);
    entries_.insert(entries_.begin(), {false, ".."});
}

void FileDialog::draw_entries() {
    std::optional<Entry> clicked;
    for (int index = 0; const Entry& entry : entries_) {
        const bool picked = typed_.empty() && !picked_.empty() &&
                            std::ranges::count(picked_, folder_ / entry.name) > 0;
        if (list_row(index++, px(26), picked)) {
            clicked = entry;
        }
        if (ImGui::IsItemVisible()) {
            Box line = last_item_box();
            const Box icon = line.take_left(px(32));
            if (!entry.is_file) {
                draw_icon(Icon::folder, icon.centre(), ink::accent, 14);
            }
            write(line, entry.name);
        }
    }
    if (clicked) {
        pick(*clicked);
    }
}

void FileDialog::pick(const Entry& entry) {
    const Path path = folder_ / entry.name;
    const bool adding = !saving_ && ImGui::GetIO().KeyCtrl && entry.name != "..";
    if (!adding && !entry.is_file) {
        enter_folder(path);
        ImGui::SetScrollY(0);
        return;
    }
    wants_focus_ = true;
    typed_ = saving_ ? entry.name : "";
    if (!adding) {
        picked_.clear();
    }
    if (!saving_ && std::erase(picked_, path) == 0) {
        picked_.push_back(path);
    }
}

void FileDialog::accept() {
    std::error_code ignored;
    if (saving_ && !Path(typed_).has_extension() &&
        !std::filesystem::is_directory(folder_ / typed_, ignored)) {
        typed_ += extension_;
    }
    const Path path = typed_.empty() ? folder_ : folder_ / typed_;
    if (saving_ && std::filesystem::is_directory(path, ignored)) {
        typed_.clear();
        enter_folder(path);
    } else if (saving_ && std::filesystem::exists(path, ignored) &&
               std::exchange(warned_of_, path) != path) {
        wants_focus_ = true;
    } else {
        if (!typed_.empty() && std::filesystem::is_directory(path.parent_path(), ignored)) {
            folder_ = path.parent_path();
        }
        ImGui::CloseCurrentPopup();
        answer_(typed_.empty() && !picked_.empty() ? picked_ : std::vector{path});
    }
}

}  // namespace vkit::ui
