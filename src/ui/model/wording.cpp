#include "ui/model/wording.hpp"

#include <fmt/core.h>

#include "core/names.hpp"

namespace vkit::ui {

bool mentions(std::string_view text, std::string_view part) {
    return lower_case(text).find(lower_case(part)) != std::string::npos;
}

std::string clock_text(Time time, int decimals) {
    const auto seconds = time / 1s;
    std::string text =
        time < 1h ? fmt::format("{}:{:02}", seconds / 60, seconds % 60)
                  : fmt::format("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    if (decimals > 0) {
        text += fmt::format(".{:09}", (time % 1s).count()).substr(0, decimals + 1);
    }
    return text;
}

std::string file_name_of(const std::filesystem::path& path) {
    return (path.has_filename() ? path : path.parent_path()).filename().string();
}

std::string capitalised(std::string_view text) {
    return text.empty() ? "" : upper_case(text.substr(0, 1)).append(text.substr(1));
}

}  // namespace vkit::ui
