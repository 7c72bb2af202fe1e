#include "cli/trial.hpp"

#include <algorithm>
#include <cstdlib>
#include <fstream>

namespace vkit {
namespace {

constexpr const char* reading_variable = "VKIT_READING";
constexpr const char* folder_variable = "VKIT_READING_FOLDER";

/// An empty file with the controller's name, which any number of kits can make at once. If it
/// cannot be made, the reading counts as not tried.
void leave_word(const Trial& trial, const Board& board) {
    const Controller controller = board.kit().controller;
    if (trial.reading.empty() ||
        std::ranges::count(changed_settings(board.settings(), controller), trial.reading) > 0) {
        std::ofstream(trial.folder / name_of(controller)).close();
    }
}

}  // namespace

std::optional<Trial> Trial::inherited() {
    const char* its_folder = std::getenv(folder_variable);
    if (its_folder == nullptr || *its_folder == '\0') {
        return std::nullopt;
    }
    const char* its_reading = std::getenv(reading_variable);
    return Trial{its_reading != nullptr ? its_reading : "", its_folder};
}

os::Variables Trial::variables() const {
    return {{reading_variable, reading}, {folder_variable, folder.string()}};
}

void Trial::enrol(SessionOptions& options) const {
    KitChoice& choice = options.emulator.choice;
    choice.reading = excludes(choice.settings, reading) ? "" : reading;
    options.on_use = [trial = *this](const Board& board) { leave_word(trial, board); };
}

std::set<std::string> Trial::tried_on() const {
    std::set<std::string> names;
    for (const auto& word : std::filesystem::directory_iterator(folder)) {
        names.insert(word.path().filename().string());
    }
    return names;
}

}  // namespace vkit
