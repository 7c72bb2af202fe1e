#include "ui/panels/file_dialog.hpp"

#include <algorithm>
#include <utility>

#include "ui/look/widgets.hpp"

namespace vkit::ui {

void FileDialog::ask(Question question) {
    question_ = std::move(question);
    if (std::error_code ignored; folder_.empty()) {
        folder_ = std::filesystem::current_path(ignored);
    }
    std::vector<std::string> options{"--title=" + question_.title,
                                     "--filename=" + (folder_ / question_.name).string()};
    if (question_.mode == Mode::folder) {
        options.emplace_back("--directory");
    } else if (question_.mode == Mode::save) {
        options.insert(options.end(), {"--save", "--confirm-overwrite"});
    }
    zenity_.emplace(options);
}

void FileDialog::draw() {
    follow_zenity();
    if (!begin_dialog("file", question_.title, px(620))) {
        return;
    }
    const float height = std::min(px(300), ImGui::GetIO().DisplaySize.y - px(220));
    const Box list = reserve(0, std::max(height, px(60)));
    fill(list, ink::well, px(6));
    {
        const Region region("entries", list.inset(px(4), px(4)), false);
        draw_entries();
    }
    ImGui::SetCursorScreenPos({list.x, list.bottom() + px(10)});
    if (std::exchange(wants_focus_, false)) {
        ImGui::SetKeyboardFocusHere();
    }
    const bool entered = text_field("path", "Path", path_, {Font::mono});

    const bool warned = !warned_of_.empty() && warned_of_ == path_;
    const char* verb = question_.mode != Mode::save ? "Open" : warned ? "Replace" : "Save";
    if (button(verb, Emphasis::primary) || entered) {
        accept();
    }
    ImGui::SameLine();
    if (button("Cancel")) {
        ImGui::CloseCurrentPopup();
    }
    if (warned) {
        ImGui::SameLine();
        label("That file exists already.", {Font::body, ink::amber});
    }
    ImGui::EndPopup();
}

void FileDialog::follow_zenity() {
    const Zenity::State state = zenity_ ? zenity_->poll() : Zenity::State::open;
    if (state == Zenity::State::open) {
        return;
    }
    const std::string choice = zenity_->choice();
    zenity_.reset();
    if (state == Zenity::State::chosen) {
        folder_ = std::filesystem::path(choice).parent_path();
        question_.answer(choice);
    } else if (state == Zenity::State::unavailable) {
        enter_folder(folder_);
        warned_of_.clear();
        wants_focus_ = true;
        ImGui::OpenPopup("file");
    }
}

void FileDialog::enter_folder(const std::filesystem::path& folder) {
    constexpr std::size_t most_listed = 5000;
    folder_ = folder;
    path_ = (folder_ / question_.name).string();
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
        if (list_row(index++, px(26))) {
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
    if (clicked && clicked->is_file) {
        path_ = (folder_ / clicked->name).string();
    } else if (clicked) {
        enter_folder(clicked->name == ".." ? folder_.parent_path() : folder_ / clicked->name);
        ImGui::SetScrollY(0);
    }
}

void FileDialog::accept() {
    const std::filesystem::path path = folder_ / path_;
    if (std::error_code ignored; question_.mode == Mode::save &&
                                 std::filesystem::exists(path, ignored) &&
                                 std::exchange(warned_of_, path_) != path_) {
        wants_focus_ = true;
        return;
    }
    ImGui::CloseCurrentPopup();
    question_.answer(path.string());
}

}  // namespace vkit::ui
