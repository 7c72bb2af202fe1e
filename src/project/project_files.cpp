#include "project/project_files.hpp"

#include <algorithm>
#include <fstream>

#include "core/collect.hpp"
#include "core/error.hpp"
#include "core/names.hpp"
#include "media/files.hpp"
#include "media/typed_path.hpp"

namespace vkit {
namespace {

namespace fs = std::filesystem;

}  // namespace

const EmbeddedFile* ProjectFiles::find(const fs::path& path) const {
    const std::string name = path.lexically_normal().generic_string();
    const auto found = std::ranges::find(*embedded_, name, &EmbeddedFile::path);
    return found == embedded_->end() ? nullptr : &*found;
}

fs::path ProjectFiles::locate(const fs::path& folder, const std::string& typed) const {
    const fs::path path = folder / typed_path(typed);
    return embedded_ ? path : as_spelled_on_disk(path);
}

bool ProjectFiles::is_folder(const fs::path& path) const {
    if (embedded_) {
        const std::string prefix = (path / "").lexically_normal().generic_string();
        return std::ranges::any_of(
            *embedded_, [&](const EmbeddedFile& file) { return file.path.starts_with(prefix); });
    }
    std::error_code ignored;
    return fs::is_directory(path, ignored);
}

bool ProjectFiles::exists(const fs::path& path) const {
    std::error_code ignored;
    return embedded_ ? find(path) != nullptr : fs::exists(path, ignored);
}

Bytes ProjectFiles::read(const fs::path& path, std::size_t limit) {
    if (!embedded_) {
        sources_.insert(path);
        return read_file(path, limit);
    }
    const EmbeddedFile* file = find(path);
    if (file == nullptr) {
        throw InputError(path.string() + ": no such file");
    }
    return {file->content.begin(), file->content.end()};
}

Bytes ProjectFiles::head(const fs::path& path, std::size_t size) const {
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

std::vector<fs::path> ProjectFiles::list(const fs::path& folder) {
    // Each path is paired with what it sorts by.
    std::set<std::pair<std::string, fs::path>> found;
    const auto add = [&](const fs::path& path) {
        found.emplace(lower_case(path.filename().string()), path);
    };
    if (embedded_) {
        for (const EmbeddedFile& file : *embedded_) {
            if ((folder / fs::path(file.path).filename()).lexically_normal() == file.path) {
                add(file.path);
            }
        }
    } else {
        const fs::path place = folder.empty() ? "." : folder;
        sources_.insert(place);
        std::error_code error;
        for (fs::directory_iterator entry(place, error); !error && entry != fs::end(entry);
             entry.increment(error)) {
            // A broken link stays in the list, so that reading it gives an error.
            if (std::error_code ignored; !entry->is_directory(ignored)) {
                add(folder / entry->path().filename());
            }
        }
        if (error) {
            throw InputError(place.string() + ": " + error.message());
        }
    }
    return collect<fs::path>(found, [](const auto& it) { return it.second; });
}

}  // namespace vkit
