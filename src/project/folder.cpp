#include "project/folder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/names.hpp"
#include "project/compile/compiler.hpp"
#include "project/pictures.hpp"
#include "project/workbook/workbook.hpp"

namespace vkit {
namespace {

namespace fs = std::filesystem;

/// The size that most of the first images have, so that an odd one out gets the blame.
Controller guess_controller(ProjectFiles& files, const std::vector<fs::path>& images) {
    constexpr std::size_t sample = 15;
    std::map<Resolution, int> votes;
    for (std::size_t i = 0; i < std::min(sample, images.size()); ++i) {
        try {
            const Bytes content = files.read(images[i], max_image_file_size);
            if (const auto size = inspect_image(content, images[i].string()).resolution()) {
                // The first image breaks a tie.
                votes[*size] += i == 0 ? 3 : 2;
            }
        } catch (const InputError&) {
            continue;  // reported when the image is loaded
        }
    }
    const auto votes_for = [&](const ControllerSpec& spec) { return votes[spec.resolution()]; };
    return std::ranges::max_element(all_controllers(), {}, votes_for)->id;
}

/// Says so if the user may have meant the file to be loaded. Returns whether it did.
bool pass_over(Loading& loading, const fs::path& path) {
    if (pass_over_picture(loading, path)) {
        return true;
    }
    const bool is_excel_lock = path.filename().string().starts_with("~$");
    if (!is_excel_lock && has_workbook_extension(path)) {
        loading.note(path.string(), "passed over; to load it with the pictures", Offer::load_too);
    } else if (!is_excel_lock && lower_case(path.extension().string()) == ".toml") {
        loading.note(path.string(), "passed over; to load this file, name it");
    } else {
        return false;
    }
    return true;
}

std::vector<fs::path> list_images(Loading& loading, const fs::path& folder) {
    std::vector<fs::path> images;
    std::vector<fs::path> hidden;
    std::string hint;
    for (fs::path& path : loading.files.list(folder)) {
        if (is_hidden(path)) {
            hidden.push_back(std::move(path));
        } else if (has_image_extension(path)) {
            images.push_back(std::move(path));
        } else if (pass_over(loading, path)) {
            hint = "; did you mean " + path.string() + "?";
        }
    }
    for (const fs::path& path : hidden) {
        // By content alone, since macOS leaves a ._NAME.png beside each picture.
        if (recognise_image(loading.files.head(path, image_head_size), {})) {
            loading.note(path.string(), "passed over, since its name starts with a dot");
        }
    }
    if (images.empty()) {
        throw InputError(folder.string() +
                         ": no project.toml here, and no .bmp, .png, .gif or .jpg image" + hint);
    }
    check_order(loading, images, folder.string());
    return images;
}

Design store_images(Loading& loading, const std::vector<fs::path>& images,
                    const std::string& origin) {
    const int room = loading.spec().last_address;
    if (std::ssize(images) > room) {
        loading.fail(origin, fmt::format("too many images: {}, and the {} holds {}", images.size(),
                                         name_of(loading.controller()), room));
    }
    Design design{.origin = origin};
    for (const fs::path& path : images) {
        loading.attempt("", [&] {
            const auto frames = read_image(loading, path, loading.options.image);
            if (frames.size() > 1) {
                loading.note(path.string(),
                             fmt::format("only the first of {} frames is stored", frames.size()));
            }
            design.raw_pages.push_back({.address = static_cast<int>(design.raw_pages.size()) + 1,
                                        .name = path.filename().string(),
                                        .origin = path.string(),
                                        .image = frames.front().bitmap.encode()});
        });
    }
    loading.stop_on_errors();
    if (loading.options.slide_show) {
        compiler_of(loading.controller()).add_slide_show(design, loading.kit());
    }
    return design;
}

}  // namespace

Design read_images(Loading& loading, const std::vector<fs::path>& images,
                   const std::string& origin) {
    loading.choose_kit(nullptr, guess_controller(loading.files, images), origin);
    return store_images(loading, images, origin);
}

Design read_folder(Loading& loading, const fs::path& folder) {
    return read_images(loading, list_images(loading, folder), folder.string());
}

Design read_lone_image(Loading& loading, const fs::path& path) {
    const std::string origin = path.string();
    loading.choose_kit(nullptr, guess_controller(loading.files, {path}), origin);
    ImageOptions options = loading.options.image;
    options.animate = !has_image_extension(path);
    const std::vector<ImageFrame> frames = read_image(loading, path, options);
    if (frames.size() == 1) {
        return store_images(loading, {path}, origin);
    }
    ScreenDesign screen{.name = path.filename().string(), .origin = origin, .timed = true};
    const BacklightCodes white = steady_backlight(loading.kit(), "white");
    for (const ImageFrame& frame : frames) {
        screen.frames.push_back({frame.bitmap, milliseconds_of(frame), white});
    }
    Design design{.origin = origin};
    design.screens.push_back(std::move(screen));
    for (int index = 0; index < std::ssize(loading.kit().parts); ++index) {
        design.start[index] = 0;
    }
    return design;
}

}  // namespace vkit
