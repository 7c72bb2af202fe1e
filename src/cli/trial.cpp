#include "cli/trial.hpp"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <utility>

#include "core/names.hpp"

namespace vkit {
namespace {

constexpr const char* reading_variable = "VKIT_READING";
constexpr const char* folder_variable = "VKIT_READING_FOLDER";

}  // namespace

Trial::Trial(std::string reading, std::filesystem::path folder)
    : reading_(std::move(reading)), folder_(std::move(folder)) {}

std::optional<Trial> Trial::inherited() {
    const char* folder = std::getenv(folder_variable);
    if (folder == nullptr || *folder == '\0') {
        return std::nullopt;
    }
    const char* reading = std::getenv(reading_variable);
    return Trial(reading != nullptr ? reading : "", folder);
}

os::Variables Trial::variables() const {
    return {{reading_variable, reading_}, {folder_variable, folder_.string()}};
}

void Trial::enrol(SessionOptions& options) const {
    KitChoice& choice = options.bench.choice;
    choice.reading = is_chosen(reading_, choice.settings) ? "" : reading_;
    options.on_use = [trial = *this](const Board& board) { trial.leave_word(board); };
}

/// An empty file with the controller's name, which any number of kits can make at once. If it
/// cannot be made, the reading counts as not tried.
void Trial::leave_word(const Board& board) const {
    const Controller controller = board.kit().controller;
    if (reading_.empty() ||
        std::ranges::count(changed_settings(board.settings(), controller), reading_) > 0) {
        std::ofstream(folder_ / name_of(controller)).close();
    }
}

std::set<std::string> Trial::tried_on() const {
    std::set<std::string> names;
    for (const auto& word : std::filesystem::directory_iterator(folder_)) {
        names.insert(word.path().filename().string());
    }
    return names;
}

bool is_chosen(const std::string& reading, const std::vector<std::string>& assignments) {
    const auto name = [](const std::string& text) {
        return lower_case(text.substr(0, text.find('=')));
    };
    return std::ranges::count(assignments, name(reading), name) > 0;
}

}  // namespace vkit
