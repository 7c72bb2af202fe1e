#include "project/folder.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/names.hpp"
#include "project/compile/compiler.hpp"
#include "project/pictures.hpp"
#include "project/workbook/workbook.hpp"

namespace vkit {
namespace {

using Paths = std::vector<std::filesystem::path>;

/// The size that most of the first images have, so that an odd one out gets the blame.
Controller guess_controller(ProjectFiles& files, const Paths& images) {
    constexpr std::size_t sample = 15;
    int lead_of_36x24 = 0;
    for (std::size_t i = 0; i < std::min(sample, images.size()); ++i) {
        try {
            const Bytes content = files.read(images[i], max_image_file_size);
            if (const auto size = inspect_image(content, images[i].string()).resolution()) {
                // The first image breaks a tie.
                lead_of_36x24 += (size == Resolution::lcd36x24 ? 1 : -1) * (i == 0 ? 3 : 2);
            }
        } catch (const InputError&) {
            continue;  // reported when the image is loaded
        }
    }
    const Resolution usual = lead_of_36x24 > 0 ? Resolution::lcd36x24 : Resolution::lcd64x32;
    return std::ranges::find(all_controllers(), usual, &ControllerSpec::resolution)->id;
}

bool is_loadable_alone(const std::filesystem::path& path) {
    const bool is_excel_lock = path.filename().string().starts_with("~$");
    return !is_excel_lock &&
           (has_workbook_extension(path) || lower_case(path.extension().string()) == ".toml");
}

Paths list_images(Loading& loading, const std::filesystem::path& folder) {
    Paths images;
    std::string hint;
    for (const std::filesystem::path& path : loading.files.list(folder)) {
        if (has_image_extension(path)) {
            images.push_back(path);
        } else if (pass_over_picture(loading, path)) {
            hint = "; did you mean " + path.string() + "?";
        } else if (is_loadable_alone(path)) {
            if (has_workbook_extension(path)) {
                loading.note(path.string(), "passed over; to load it with the pictures",
                             Offer::load_too);
            } else {
                loading.note(path.string(), "passed over; to load this file, name it");
            }
            hint = "; did you mean " + path.string() + "?";
        }
    }
    for (const std::filesystem::path& path :
         loading.files.list(folder, ProjectFiles::Names::hidden)) {
        // By content alone, since macOS leaves a ._NAME.png beside each picture.
        if (recognise_image(loading.files.head(path, image_head_size), {})) {
            loading.note(path.string(), "passed over, since its name starts with a dot");
        }
    }
    if (images.empty()) {
        throw InputError(folder.string() +
                         ": no project.toml here, and no .bmp, .png, .gif or .jpg image" + hint);
    }
    if (const auto surprise = surprising_order(images)) {
        loading.warn(folder.string(), *surprise);
    }
    return images;
}

Design store_images(Loading& loading, const Paths& images, const std::string& origin) {
    const int room = loading.spec().last_address;
    if (std::ssize(images) > room) {
        loading.fail(origin, fmt::format("too many images: {}, and the {} holds {}", images.size(),
                                         name_of(loading.controller()), room));
    }
    Design design{.origin = origin};
    for (const std::filesystem::path& path : images) {
        loading.attempt("", [&] {
            const auto frames = read_frames(loading, path, loading.options.image);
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
        compiler_of(loading.controller()).add_slide_show(design, *loading.project.kit);
    }
    return design;
}

}  // namespace

Design read_images(Loading& loading, const Paths& images, const std::string& origin) {
    loading.choose_kit(nullptr, guess_controller(loading.files, images), origin);
    return store_images(loading, images, origin);
}

Design read_folder(Loading& loading, const std::filesystem::path& folder) {
    return read_images(loading, list_images(loading, folder), folder.string());
}

Design read_lone_image(Loading& loading, const std::filesystem::path& path) {
    const std::string origin = path.string();
    loading.choose_kit(nullptr, guess_controller(loading.files, {path}), origin);
    ImageOptions options = loading.options.image;
    options.animate = !has_image_extension(path);
    std::vector<FrameDesign> frames = read_frames(loading, path, options);
    if (frames.size() == 1) {
        return store_images(loading, {path}, origin);
    }
    for (FrameDesign& frame : frames) {
        frame.backlight = steady_backlight(*loading.project.kit, "white");
    }
    Design design{.origin = origin};
    design.screens.push_back({path.filename().string(), origin, std::move(frames), true});
    for (int index = 0; index < std::ssize(loading.project.kit->parts); ++index) {
        design.start[index] = 0;
    }
    return design;
}

}  // namespace vkit
