#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "media/formats/decoder.hpp"

namespace vkit {
namespace {

Picture sprite_of(const Picture& whole, PixelSize cell, int number) {
    const int across = whole.width / cell.width;
    const int left = (number - 1) % across * cell.width;
    const int top = (number - 1) / across * cell.height;
    Picture sprite(cell.width, cell.height);
    sprite.paste(whole, {left, top, cell.width, cell.height}, 0, 0);
    return sprite;
}

/// A sheet's last row is seldom full.
std::vector<int> used_sprites(const Picture& whole, PixelSize cell, int count) {
    while (count > 1 && std::ranges::all_of(sprite_of(whole, cell, count).pixels,
                                            [](Rgba pixel) { return pixel.alpha == 0; })) {
        --count;
    }
    std::vector<int> numbers(count);
    std::iota(numbers.begin(), numbers.end(), 1);
    return numbers;
}

}  // namespace

OpenImage open_sprites(OpenImage whole, const SpriteSheet& sheet, const std::string& name) {
    const ImageInfo info = whole.info;
    const PixelSize cell = sheet.cell;
    if (info.frames > 1) {
        throw InputError(name + ": a sprite sheet must be a still picture");
    }
    if (info.width % cell.width != 0 || info.height % cell.height != 0) {
        throw InputError(
            fmt::format("{}: the sheet is {}x{}, which is no whole number of {}x{} "
                        "sprites; it must have no margins or gaps",
                        name, info.width, info.height, cell.width, cell.height));
    }
    const int count = info.width / cell.width * (info.height / cell.height);
    for (const int number : sheet.chosen) {
        if (number < 1 || number > count) {
            throw InputError(fmt::format("{}: there is no sprite {}; they count from 1 to {}", name,
                                         number, count));
        }
    }
    const std::int64_t frames = sheet.chosen.empty() ? count : std::ssize(sheet.chosen);
    if (frames > max_image_frames || frames * cell.width * cell.height > max_image_pixels) {
        throw InputError(fmt::format(
            "{}: {} sprites of {}x{} are too many; the limits are {} frames and {} million pixels",
            name, frames, cell.width, cell.height, max_image_frames, max_image_pixels / 1'000'000));
    }
    return {{cell.width, cell.height, static_cast<int>(frames)},
            [decode = std::move(whole.decode), sheet, count](const FrameSink& sink) {
                decode([&](const Picture& picture, Duration /*delay*/) {
                    for (const int number : sheet.chosen.empty()
                                                ? used_sprites(picture, sheet.cell, count)
                                                : sheet.chosen) {
                        sink(sprite_of(picture, sheet.cell, number), {});
                    }
                });
            }};
}

}  // namespace vkit
