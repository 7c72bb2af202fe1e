#include "project/project_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <fstream>
#include <tuple>

#include "core/error.hpp"
#include "core/names.hpp"
#include "media/files.hpp"
#include "media/typed_path.hpp"

namespace vkit {
namespace {

namespace fs = std::filesystem;

void sort_by_name(std::vector<fs::path>& paths) {
    std::vector<std::pair<std::string, fs::path>> keyed;
    keyed.reserve(paths.size());
    for (fs::path& path : paths) {
        std::string key = lower_case(path.filename().string());
        keyed.emplace_back(std::move(key), std::move(path));
    }
    std::ranges::sort(keyed);
    for (std::size_t i = 0; i < paths.size(); ++i) {
        paths[i] = std::move(keyed[i].second);
    }
}

/// In `pattern`, * is any run of characters and ? is any one.
bool name_matches(std::string_view pattern, std::string_view name) {
    // Where to go on from if the last * has to take one more byte.
    std::optional<std::pair<std::string_view, std::string_view>> after_star;
    while (!name.empty()) {
        if (pattern.starts_with('*')) {
            pattern.remove_prefix(1);
            after_star = {pattern, name};
        } else if (pattern.starts_with('?') || pattern.starts_with(name.front())) {
            pattern.remove_prefix(1);
            name.remove_prefix(1);
        } else if (after_star) {
            after_star->second.remove_prefix(1);
            std::tie(pattern, name) = *after_star;
        } else {
            return false;
        }
    }
    return pattern.find_first_not_of('*') == std::string_view::npos;
}

/// The name with every number padded to one width, so that it sorts by value.
std::string numeric_sort_key(const fs::path& path) {
    constexpr std::string_view digits = "0123456789";
    const std::string name = lower_case(path.filename().string());
    std::string key;
    for (std::size_t next = 0; next < name.size();) {
        const std::size_t end = std::min(name.find_first_not_of(digits, next), name.size());
        key += end == next ? name.substr(next, 1)
                           : fmt::format("{:0>20}", name.substr(next, end - next));
        next = std::max(end, next + 1);
    }
    return key;
}

}  // namespace

const EmbeddedFile* ProjectFiles::find(const Path& path) const {
    const std::string name = path.lexically_normal().generic_string();
    const auto found = std::ranges::find(*embedded_, name, &EmbeddedFile::path);
    return found == embedded_->end() ? nullptr : &*found;
}

fs::path ProjectFiles::locate(const Path& folder, const std::string& typed) const {
    const Path path = folder / typed_path(typed);
    return embedded_ ? path : as_spelled_on_disk(path);
}

bool ProjectFiles::is_folder(const Path& path) const {
    if (embedded_) {
        const std::string prefix = (path / "").lexically_normal().generic_string();
        return std::ranges::any_of(
            *embedded_, [&](const EmbeddedFile& file) { return file.path.starts_with(prefix); });
    }
    std::error_code ignored;
    return fs::is_directory(path, ignored);
}

bool ProjectFiles::exists(const Path& path) const {
    std::error_code ignored;
    return embedded_ ? find(path) != nullptr : fs::exists(path, ignored);
}

Bytes ProjectFiles::read(const Path& path, std::size_t limit) {
    if (!embedded_) {
        sources_.push_back(path);
        return read_file(path, limit);
    }
    const EmbeddedFile* file = find(path);
    if (file == nullptr) {
        throw InputError(path.string() + ": no such file");
    }
    return {file->content.begin(), file->content.end()};
}

Bytes ProjectFiles::head(const Path& path, std::size_t size) const {
    std::string text;
    if (const EmbeddedFile* file = embedded_ ? find(path) : nullptr) {
        text.assign(file->content.begin(), file->content.end());
    } else if (std::error_code ignored; !embedded_ && fs::is_regular_file(path, ignored)) {
        text.resize(size);
        text.resize(
            std::ifstream(path, std::ios::binary).read(text.data(), std::ssize(text)).gcount());
    }
    text.resize(std::min(text.size(), size));
    return {text.begin(), text.end()};
}

std::vector<fs::path> ProjectFiles::list(const Path& folder, Names names) {
    std::vector<Path> paths;
    if (embedded_) {
        for (const EmbeddedFile& file : *embedded_) {
            if ((folder / Path(file.path).filename()).lexically_normal() == file.path) {
                paths.emplace_back(file.path);
            }
        }
    } else {
        const Path place = folder.empty() ? "." : folder;
        sources_.push_back(place);
        std::error_code error;
        for (fs::directory_iterator entry(place, error); !error && entry != fs::end(entry);
             entry.increment(error)) {
            // A broken link stays in the list, so that reading it gives an error.
            if (std::error_code ignored; !entry->is_directory(ignored)) {
                paths.push_back(folder / entry->path().filename());
            }
        }
        if (error) {
            throw InputError(place.string() + ": " + error.message());
        }
    }
    std::erase_if(paths, [&](const Path& path) {
        return path.filename().string().starts_with('.') != (names == Names::hidden);
    });
    sort_by_name(paths);
    return paths;
}

std::vector<fs::path> ProjectFiles::expand(const Path& pattern) {
    if (pattern.filename().string().find_first_of("*?") == std::string::npos) {
        return {pattern};
    }
    std::vector<Path> paths = list(pattern.parent_path());
    std::erase_if(paths, [&](const Path& path) {
        return !name_matches(lower_case(pattern.filename().string()),
                             lower_case(path.filename().string()));
    });
    return paths;
}

std::vector<fs::path> ProjectFiles::sources() const {
    std::vector<Path> paths = sources_;
    std::ranges::sort(paths);
    paths.erase(std::ranges::unique(paths).begin(), paths.end());
    return paths;
}

std::optional<std::string> surprising_order(const std::vector<fs::path>& paths) {
    for (std::size_t i = 1; i < paths.size(); ++i) {
        if (numeric_sort_key(paths[i - 1]) > numeric_sort_key(paths[i])) {
            return fmt::format(
                "'{}' comes before '{}', since names are compared character by character; give "
                "the numbers leading zeros",
                paths[i - 1].filename().string(), paths[i].filename().string());
        }
    }
    return std::nullopt;
}

}  // namespace vkit
