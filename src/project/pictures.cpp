#include "project/pictures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "core/collect.hpp"
#include "core/names.hpp"

namespace vkit {
namespace {

namespace fs = std::filesystem;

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

std::optional<ImageFormat> picture_format_of(const ProjectFiles& files, const fs::path& path) {
    return files.is_folder(path) ? std::nullopt
                                 : recognise_image(files.head(path, image_head_size), path);
}

/// A file is read again for each screen that shows it.
void say_once(Loading& loading, Remark remark) {
    std::vector<Remark>& said = loading.project.remarks;
    if (std::ranges::find(said, remark) == said.end()) {
        said.push_back(std::move(remark));
    }
}

/// The frames of a fade go blank on purpose, so a few among many get only a note.
void report_losses(Loading& loading, const std::string& origin,
                   const std::vector<ImageFrame>& frames) {
    const auto is_lost = [](const ImageFrame& frame) { return !frame.loss.empty(); };
    const auto first = std::ranges::find_if(frames, is_lost);
    if (first == frames.end()) {
        return;
    }
    const auto lost = std::ranges::count_if(frames, is_lost);
    const std::string text =
        fmt::format("{} content, but came out {}; {}",
                    frames.size() == 1 ? "the picture has"
                                       : fmt::format("{} of {} frames had", lost, frames.size()),
                    first->loss, first->cure);
    const bool few = lost * 2 < std::ssize(frames);
    say_once(loading, {few ? Remark::Level::note : Remark::Level::warning, origin, text});
}

}  // namespace

bool is_picture(const ProjectFiles& files, const fs::path& path) {
    return picture_format_of(files, path).has_value();
}

bool is_hidden(const fs::path& path) {
    return path.filename().string().starts_with('.');
}

bool pass_over_picture(Loading& loading, const fs::path& path) {
    const std::optional<ImageFormat> format = picture_format_of(loading.files, path);
    if (format) {
        loading.warn(path.string(),
                     fmt::format("passed over, so the next image takes its address; {}save this {} "
                                 "file as .bmp, .png, .gif or .jpg",
                                 format->readable ? "name it by itself, or " : "", format->name));
    }
    return format.has_value();
}

std::vector<fs::path> find_pictures(Loading& loading, const fs::path& pattern) {
    const std::string wanted = lower_case(pattern.filename().string());
    if (wanted.find_first_of("*?") == std::string::npos) {
        return {pattern};
    }
    std::vector<fs::path> paths = loading.files.list(pattern.parent_path());
    std::erase_if(paths, [&](const fs::path& path) {
        return is_hidden(path) || !name_matches(wanted, lower_case(path.filename().string()));
    });
    // Beside the files that a folder would take, others would shift the frames that follow them.
    const bool as_in_a_folder = std::ranges::any_of(paths, has_image_extension);
    std::erase_if(paths, [&](const fs::path& path) {
        if (as_in_a_folder && !has_image_extension(path)) {
            pass_over_picture(loading, path);
            return true;
        }
        return !as_in_a_folder && !is_picture(loading.files, path);
    });
    if (paths.empty()) {
        throw InputError("no image matches " + pattern.string());
    }
    return paths;
}

void check_order(Loading& loading, const std::vector<fs::path>& paths, const std::string& origin) {
    const auto keys = collect<std::string>(paths, numeric_sort_key);
    const auto late = static_cast<std::size_t>(std::ranges::is_sorted_until(keys) - keys.begin());
    if (late < paths.size()) {
        loading.warn(origin, fmt::format("'{}' comes before '{}', since names are compared "
                                         "character by character; give the numbers leading zeros",
                                         paths[late - 1].filename().string(),
                                         paths[late].filename().string()));
    }
}

std::vector<ImageFrame> read_image(Loading& loading, const fs::path& path,
                                   const ImageOptions& options) {
    const std::string name = path.string();
    const Bytes content = loading.files.read(path, max_image_file_size);
    std::vector<ImageFrame> decoded;
    try {
        decoded = decode_image(content, name, loading.resolution(), options);
    } catch (const WrongSize& mistake) {
        throw WrongSize(mistake.what() +
                        std::string("; --fit scales it, as does fit = true in a project"));
    }
    report_losses(loading, name, decoded);
    if (!options.animate && decoded.size() == 1 && inspect_image(content, name).can_animate) {
        say_once(loading, {Remark::Level::note, name,
                           "this animated PNG is one still picture here; it plays in a project's "
                           "screen that has animate = true, or alone if its name ends in .apng"});
    }
    return decoded;
}

}  // namespace vkit
