#include <SDL_surface.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>
#include <memory>

#include "media/formats/decoder.hpp"

namespace vkit {
namespace {

/// Red, green, blue and alpha.
using ChannelMasks = std::array<std::uint32_t, 4>;

Picture decode_plain_bmp(const ImageCursor& file) {
    using Surface = std::unique_ptr<SDL_Surface, decltype(&SDL_FreeSurface)>;
    SDL_RWops* data =
        SDL_RWFromConstMem(file.whole().data(), static_cast<int>(file.whole().size()));
    Surface surface(SDL_LoadBMP_RW(data, 1), SDL_FreeSurface);
    if (surface) {
        surface.reset(SDL_ConvertSurfaceFormat(surface.get(), SDL_PIXELFORMAT_RGBA32, 0));
    }
    if (!surface) {
        file.refuse(std::string("is damaged, or of a kind that cannot be read: ") + SDL_GetError());
    }
    Picture picture(surface->w, surface->h);
    std::copy_n(static_cast<Rgba*>(surface->pixels), picture.pixels.size(), picture.pixels.begin());
    return picture;
}

/// SDL takes only the masks of its own pixel formats.
Picture decode_masked_bmp(ByteSpan rows, ImageInfo info, int pixel_size, bool top_first,
                          const ChannelMasks& masks) {
    Picture picture(info.width, info.height);
    const std::size_t stride = rows.size() / info.height;
    for (int y = 0; y < info.height; ++y) {
        const ByteSpan row = rows.subspan(stride * (top_first ? y : info.height - 1 - y));
        for (int x = 0; x < info.width; ++x) {
            const std::uint64_t bits =
                number_in(row.subspan(static_cast<std::size_t>(x) * pixel_size, pixel_size), false);
            const auto channel = [&](std::uint32_t mask) {
                return low_byte(mask == 0 ? 0 : (bits & mask) * 255 / mask);
            };
            picture.at(x, y) = {channel(masks[0]), channel(masks[1]), channel(masks[2]),
                                channel(masks[3])};
        }
    }
    // Some programs declare an alpha channel and leave it empty.
    if (std::ranges::all_of(picture.pixels, [](Rgba pixel) { return pixel.alpha == 0; })) {
        std::ranges::for_each(picture.pixels, [](Rgba& pixel) { pixel.alpha = 255; });
    }
    return picture;
}

ChannelMasks read_masks(ImageCursor& file, bool has_alpha, std::int64_t depth) {
    const ChannelMasks masks{file.little(4), file.little(4), file.little(4),
                             has_alpha ? file.little(4) : 0};
    const bool has_colour = (masks[0] | masks[1] | masks[2]) != 0;
    const auto fits = [&](std::uint32_t mask) {
        const int span = 32 - std::countl_zero(mask) - std::countr_zero(mask);
        return mask == 0 || (span == std::popcount(mask) && std::uint64_t{mask} >> depth == 0);
    };
    // An alpha mask beyond the pixel's bits reads as empty, which does no harm.
    if ((depth != 16 && depth != 24 && depth != 32) || !has_colour ||
        !std::all_of(masks.begin(), masks.begin() + 3, fits)) {
        file.refuse("is damaged: its colour masks do not suit its pixels");
    }
    return masks;
}

}  // namespace

OpenImage open_bmp(ImageCursor file) {
    enum Coding : std::uint32_t { plain = 0, runs8, runs4, masked, masked_with_alpha = 6 };
    constexpr std::uint32_t os2_header_size = 12;
    constexpr std::uint32_t header_size_with_alpha = 56;
    file.take(10);
    const std::uint32_t pixels_start = file.little(4);
    const std::uint32_t header_size = file.little(4);
    if (header_size < os2_header_size || header_size > 124) {
        file.refuse("is damaged: its header is of no known kind");
    }
    const int field = header_size == os2_header_size ? 2 : 4;
    const std::int64_t width = static_cast<std::int32_t>(file.little(field));
    // A negative height means that the top row comes first.
    const std::int64_t height = static_cast<std::int32_t>(file.little(field));
    const ImageInfo info = file.checked(width, std::abs(height));
    file.take(2);
    const std::int64_t depth = file.little(2);
    const std::uint32_t coding = header_size == os2_header_size ? plain : file.little(4);
    std::int64_t size = (width * depth + 31) / 32 * 4 * info.height;
    std::optional<ChannelMasks> masks;
    if (coding == runs8 || coding == runs4) {
        size = file.little(4);
    } else if (coding == masked || coding == masked_with_alpha) {
        file.take(20);
        masks = read_masks(file, coding != masked || header_size >= header_size_with_alpha, depth);
    } else if (coding != plain) {
        file.refuse(
            "is compressed in a way that vkit cannot read; save it as a plain BMP or a PNG");
    }
    if (pixels_start < file.position()) {
        file.refuse("is damaged: its pixels start inside its header");
    }
    file.take(pixels_start - file.position());
    const ByteSpan rows = file.take(size);
    return {info, [=](const FrameSink& sink) {
                const int pixel_size = static_cast<int>(depth / 8);
                sink(masks ? decode_masked_bmp(rows, info, pixel_size, height < 0, *masks)
                           : decode_plain_bmp(file),
                     {});
            }};
}

}  // namespace vkit
