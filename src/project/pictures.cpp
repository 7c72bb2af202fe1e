#include "project/pictures.hpp"
#include "core/collect.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace vkit {
namespace {

std::optional<ImageFormat> picture_format_of(const ProjectFiles& files,
                                             const std::filesystem::path& path) {
    return files.is_folder(path) ? std::nullopt
                                 : recognise_image(files.head(path, image_head_size), path);
}

bool has_said(const Loading& loading, const std::string& origin, std::string_view text) {
    return std::ranges::any_of(loading.project.remarks, [&](const Remark& remark) {
        return remark.origin == origin && remark.text == text;
    });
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
    if (has_said(loading, origin, text)) {
        return;
    }
    if (lost * 2 >= std::ssize(frames)) {
        loading.warn(origin, text);
    } else {
        loading.note(origin, text);
    }
}

}  // namespace

bool is_picture(const ProjectFiles& files, const std::filesystem::path& path) {
    return picture_format_of(files, path).has_value();
}

bool pass_over_picture(Loading& loading, const std::filesystem::path& path) {
    const std::optional<ImageFormat> format = picture_format_of(loading.files, path);
    if (format) {
        loading.warn(path.string(),
                     fmt::format("passed over, so the next image takes its address; {}save this {} "
                                 "file as .bmp, .png, .gif or .jpg",
                                 format->readable ? "name it by itself, or " : "", format->name));
    }
    return format.has_value();
}

std::vector<std::filesystem::path> find_pictures(Loading& loading,
                                                 const std::filesystem::path& pattern) {
    std::vector<std::filesystem::path> paths = loading.files.expand(pattern);
    if (paths == std::vector{pattern}) {
        return paths;
    }
    // Beside the files that a folder would take, others would shift the frames that follow them.
    const bool as_in_a_folder = std::ranges::any_of(paths, has_image_extension);
    std::erase_if(paths, [&](const std::filesystem::path& path) {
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

std::vector<ImageFrame> read_image(Loading& loading, const std::filesystem::path& path,
                                   const ImageOptions& options) {
    const Bytes content = loading.files.read(path, max_image_file_size);
    std::vector<ImageFrame> decoded;
    try {
        decoded = decode_image(content, path.string(), loading.resolution(), options);
    } catch (const WrongSize& mistake) {
        throw WrongSize(mistake.what() +
                        std::string("; --fit scales it, as does fit = true in a project"));
    }
    report_losses(loading, path.string(), decoded);
    constexpr const char* not_played =
        "this animated PNG is one still picture here; it plays in a project's screen that has "
        "animate = true, or alone if its name ends in .apng";
    if (!options.animate && decoded.size() == 1 &&
        inspect_image(content, path.string()).can_animate &&
        !has_said(loading, path.string(), not_played)) {
        loading.note(path.string(), not_played);
    }
    return decoded;
}

std::vector<FrameDesign> read_frames(Loading& loading, const std::filesystem::path& path,
                                     const ImageOptions& options) {
    return collect<FrameDesign>(read_image(loading, path, options), [](const ImageFrame& frame) {
        return FrameDesign{frame.bitmap, static_cast<int>(frame.delay.value_or(0ms) / 1ms)};
    });
}

}  // namespace vkit
