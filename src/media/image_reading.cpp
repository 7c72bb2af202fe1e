#include <fmt/core.h>

#include <algorithm>

#include "core/names.hpp"
#include "media/formats/decoder.hpp"
#include "media/grey_image.hpp"
#include "media/image_file.hpp"

namespace vkit {
namespace {

void check_size(PixelSize size, const std::string& name, Resolution resolution,
                const ImageOptions& options) {
    const PixelSize glass = PixelSize::of(resolution);
    if (options.fit == Fit::exact && (options.room ? !size.fits_in(glass) : size != glass)) {
        throw WrongSize(fmt::format("{}: {} is {}x{}, but the display is {}x{}", name,
                                    options.sheet ? "a sprite" : "the image", size.width,
                                    size.height, glass.width, glass.height));
    }
}

}  // namespace

std::optional<Resolution> ImageInfo::resolution() const {
    for (const Resolution glass : {Resolution::lcd64x32, Resolution::lcd36x24}) {
        if (width == width_of(glass) && height == height_of(glass)) {
            return glass;
        }
    }
    return std::nullopt;
}

bool has_image_extension(const std::filesystem::path& path) {
    constexpr std::string_view known[] = {".bmp", ".png", ".gif", ".jpg", ".jpeg"};
    return std::ranges::count(known, lower_case(path.extension().string())) > 0;
}

ImageInfo inspect_image(ByteSpan content, const std::string& name) {
    return open_image(content, name, false).info;
}

std::vector<ImageFrame> decode_image(ByteSpan content, const std::string& name,
                                     Resolution resolution, const ImageOptions& options) {
    OpenImage image = open_image(content, name, options.animate);
    if (options.sheet) {
        image = open_sprites(std::move(image), *options.sheet, name);
    }
    const ImageInfo& info = image.info;
    check_size({info.width, info.height}, name, resolution, options);
    std::vector<ImageFrame> frames;
    bool has_cure = false;
    image.decode([&](const Picture& picture, Duration delay) {
        ImageFrame& frame = frames.emplace_back(to_frame(picture, resolution, options, !has_cure));
        has_cure = has_cure || !frame.cure.empty();
        if (info.frames > 1 && !options.sheet) {
            // Browsers show such frames for 100 ms, and people make their animations for browsers.
            frame.delay =
                delay <= 10ms ? 100ms : std::chrono::round<std::chrono::milliseconds>(delay);
        }
    });
    return frames;
}

std::vector<ImageFrame> load_image(const std::filesystem::path& path, Resolution resolution,
                                   const ImageOptions& options) {
    return decode_image(read_file(path, max_image_file_size), path.string(), resolution, options);
}

}  // namespace vkit
