#include "ui/model/preferences.hpp"

#include <algorithm>
#include <map>
#include <sstream>

#include "core/error.hpp"
#include "core/strings.hpp"
#include "media/files.hpp"
#include "os/folders.hpp"

namespace vkit::ui {
namespace {

constexpr int preferences_version = 1;

/// Calls visit(key, member), with the range after it for a number.
template <class Subject, class Visitor>
void visit_preferences(Subject& preferences, Visitor&& visit) {
    visit("width", preferences.width, 320, 16384);
    visit("height", preferences.height, 240, 16384);
    visit("panel-percent", preferences.panel_percent, Preferences::min_panel_percent,
          Preferences::max_panel_percent);
    visit("tools-below", preferences.tools_below);
    visit("zoom-percent", preferences.zoom_percent, Preferences::min_zoom_percent,
          Preferences::max_zoom_percent);
    visit("muted", preferences.muted);
    visit("tab", preferences.tab);
    visit("show-commands", preferences.filter.commands);
    visit("show-replies", preferences.filter.replies);
    visit("show-reports", preferences.filter.reports);
    visit("show-animation", preferences.filter.animation);
}

struct PreferenceReader {
    std::map<std::string, std::string> values;

    void operator()(const char* key, std::string& member) {
        member = values[key].empty() ? member : values[key];
    }
    void operator()(const char* key, bool& member) {
        member = values[key] == "yes" || (member && values[key] != "no");
    }
    void operator()(const char* key, int& member, int least, int most) {
        member = std::clamp(parse_number<int>(values[key]).value_or(member), least, most);
    }
};

struct PreferenceWriter {
    std::string text;

    void operator()(const char* key, const std::string& member) {
        text += key + (" = " + member) + '\n';
    }
    void operator()(const char* key, bool member) {
        (*this)(key, std::string(member ? "yes" : "no"));
    }
    void operator()(const char* key, int member, int /*least*/ = 0, int /*most*/ = 0) {
        (*this)(key, std::to_string(member));
    }
};

}  // namespace

std::optional<std::filesystem::path> preferences_path() {
    const auto folder = os::settings_folder();
    return folder ? std::optional(*folder / "vkit/window.conf") : std::nullopt;
}

Preferences load_preferences(const std::filesystem::path& path) {
    Preferences preferences;
    if (std::error_code ignored; !std::filesystem::exists(path, ignored)) {
        return preferences;
    }

    PreferenceReader reader;
    std::istringstream lines(read_text(path, mebibyte));
    for (std::string line; std::getline(lines, line);) {
        std::ranges::replace(line, '=', ' ');
        std::ranges::replace(line, '"', ' ');
        std::string key;
        std::string value;
        std::istringstream(line) >> key >> value;
        reader.values[key] = value;
    }

    int version = 1;
    reader("version", version, 1, INT32_MAX);
    if (version > preferences_version) {
        throw InputError(path.string() + " is of version " + std::to_string(version) +
                         ", from a later vkit");
    }
    visit_preferences(preferences, reader);
    return preferences;
}

void save_preferences(const std::filesystem::path& path, const Preferences& preferences) {
    std::error_code error;
    std::filesystem::create_directories(path.parent_path(), error);
    if (error) {
        throw Failure("cannot make " + path.parent_path().string() + ": " + error.message());
    }
    PreferenceWriter writer;
    writer("version", preferences_version);
    visit_preferences(preferences, writer);
    write_file(path, writer.text);
}

}  // namespace vkit::ui
