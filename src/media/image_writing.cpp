#include "core/error.hpp"
#include "core/names.hpp"
#include "media/image_file.hpp"
#include "media/sdl_surface.hpp"

namespace vkit {
namespace {

Bytes png_of(SDL_Surface* surface) {
    Bytes png;
    SDL_RWops stream{};
    stream.hidden.unknown.data1 = &png;
    stream.write = [](SDL_RWops* self, const void* data, std::size_t size, std::size_t count) {
        append(*static_cast<Bytes*>(self->hidden.unknown.data1),
               {static_cast<const Byte*>(data), size * count});
        return count;
    };
    const std::scoped_lock lock(codec_mutex());
    if (surface == nullptr || IMG_SavePNG_RW(surface, &stream, 0) != 0) {
        throw Failure(std::string("cannot make a PNG: ") + SDL_GetError());
    }
    return png;
}

Bytes bitmap_png(const Bitmap& bitmap) {
    const Surface surface(SDL_CreateRGBSurfaceWithFormat(0, bitmap.width(), bitmap.height(), 8,
                                                         SDL_PIXELFORMAT_INDEX8));
    if (surface) {
        constexpr SDL_Color colours[] = {{255, 255, 255, 255}, {0, 0, 0, 255}};
        SDL_Palette* palette = SDL_AllocPalette(2);
        SDL_SetPaletteColors(palette, colours, 0, 2);
        SDL_SetSurfacePalette(surface.get(), palette);
        SDL_FreePalette(palette);
        auto* row = static_cast<Byte*>(surface->pixels);
        for (int y = 0; y < bitmap.height(); ++y, row += surface->pitch) {
            for (int x = 0; x < bitmap.width(); ++x) {
                row[x] = bitmap.dark(x, y) ? 1 : 0;
            }
        }
    }
    return png_of(surface.get());
}

/// SDL writes no BMP of less than 8 bits, and NKK's Communicator takes no other than 1.
Bytes bitmap_bmp(const Bitmap& bitmap) {
    constexpr int info_size = 40;
    constexpr int pixels_start = 14 + info_size + 2 * 4;
    constexpr int stride = 8;
    constexpr int one_plane_of_one_bit = 0x0001'0001;
    constexpr int pixels_per_metre = 3780;
    const int size = stride * bitmap.height();

    Bytes bmp{'B', 'M'};
    for (const int field : {pixels_start + size, 0, pixels_start, info_size, bitmap.width(),
                            bitmap.height(), one_plane_of_one_bit, 0, size, pixels_per_metre,
                            pixels_per_metre, 2, 2, 0x000000, 0xFFFFFF}) {
        for (int shift = 0; shift < 32; shift += 8) {
            bmp.push_back(low_byte(field >> shift));
        }
    }
    bmp.resize(pixels_start + size);
    for (int y = 0; y < bitmap.height(); ++y) {
        const int row_start = pixels_start + (bitmap.height() - 1 - y) * stride;
        for (int x = 0; x < bitmap.width(); ++x) {
            bmp[row_start + x / 8] |= low_byte(bitmap.dark(x, y) ? 0 : 0x80 >> x % 8);
        }
    }
    return bmp;
}

}  // namespace

Bytes encode_png(const Picture& picture) {
    // SDL only reads the pixels, but has no surface of constant ones.
    const Surface surface(SDL_CreateRGBSurfaceWithFormatFrom(
        const_cast<Rgba*>(picture.pixels.data()), picture.width, picture.height, 32,
        picture.width * 4, SDL_PIXELFORMAT_RGBA32));
    return png_of(surface.get());
}

void save_png(const std::filesystem::path& path, const Picture& picture) {
    write_file(path, encode_png(picture));
}

void save_bitmap(const std::filesystem::path& path, const Bitmap& bitmap) {
    const bool as_bmp = lower_case(path.extension().string()) == ".bmp";
    write_file(path, as_bmp ? bitmap_bmp(bitmap) : bitmap_png(bitmap));
}

}  // namespace vkit
