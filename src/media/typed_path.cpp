#include "media/typed_path.hpp"

#include <algorithm>
#include <vector>

#include "core/error.hpp"
#include "core/names.hpp"

namespace vkit {

std::filesystem::path typed_path(std::string text) {
    constexpr std::string_view controls = "\b\f\n\r\t";
    constexpr std::string_view escapes = "bfnrt";
    if (const std::size_t at = text.find_first_of(controls); at != std::string::npos) {
        throw InputError(std::string("in double quotes, \\") + escapes[controls.find(text[at])] +
                         " is a control character; write the path with / between its folders");
    }
    std::ranges::replace(text, '\\', '/');
    std::filesystem::path path = text;
    if (text.find(":/") == 1 && !path.is_absolute()) {
        throw InputError(text + " is on a Windows drive; give the path from this file's folder");
    }
    return path;
}

std::filesystem::path as_spelled_on_disk(const std::filesystem::path& path) {
    namespace fs = std::filesystem;
    std::error_code error;
    fs::path found;
    for (const fs::path& name : path) {
        std::vector<std::string> alike;
        if (!fs::exists(fs::symlink_status(found / name, error))) {
            for (fs::directory_iterator entry(found.empty() ? "." : found, error);
                 !error && entry != fs::end(entry); entry.increment(error)) {
                std::string other = entry->path().filename().string();
                if (lower_case(other) == lower_case(name.string())) {
                    alike.push_back(std::move(other));
                }
            }
        }
        if (alike.size() > 1) {
            std::ranges::sort(alike);
            throw InputError((found / name).string() + " could be " + list_choices(alike) +
                             "; write the name in its own letter case");
        }
        found /= alike.empty() ? name : fs::path(alike.front());
    }
    return found;
}

}  // namespace vkit
