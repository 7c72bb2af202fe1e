#include "media/png_decoding.hpp"

#include <png.h>

#include <algorithm>
#include <csetjmp>

namespace vkit {
namespace {

void give_up_on_png(png_structp png, const char* cause) {
    SDL_SetError("%s", cause);
    png_longjmp(png, 1);
}

void ignore_png_warning(png_structp /*png*/, const char* /*warning*/) {}

void take_png_bytes(png_structp png, Byte* bytes, std::size_t count) {
    ByteSpan& rest = *static_cast<ByteSpan*>(png_get_io_ptr(png));
    if (count > rest.size()) {
        png_error(png, "it ends too soon");
    }
    std::ranges::copy(rest.first(count), bytes);
    rest = rest.subspan(count);
}

/// An error jumps out of this function, so nothing in it may need a destructor. It is not
/// inlined, which keeps its variables out of the frame that the jump lands in.
[[gnu::noinline]] void read_png_pixels(png_structp png, png_infop info, Surface& surface) {
    constexpr int all_but_pixels_and_transparency = -1;
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, nullptr,
                                all_but_pixels_and_transparency);
    png_read_info(png, info);
    png_set_expand(png);
    png_set_strip_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, 0xFF, PNG_FILLER_AFTER);
    const int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);

    surface.reset(SDL_CreateRGBSurfaceWithFormat(
        0, static_cast<int>(png_get_image_width(png, info)),
        static_cast<int>(png_get_image_height(png, info)), 32, SDL_PIXELFORMAT_RGBA32));
    for (int pass = 0; surface && pass < passes; ++pass) {
        auto* row = static_cast<Byte*>(surface->pixels);
        for (int y = 0; y < surface->h; ++y, row += surface->pitch) {
            png_read_row(png, row, nullptr);
        }
    }
}

bool try_png_pixels(png_structp png, png_infop info, Surface& surface) {
    if (setjmp(png_jmpbuf(png)) != 0) {
        return false;
    }
    read_png_pixels(png, info, surface);
    return true;
}

}  // namespace

Surface decode_png(ByteSpan content) {
    png_structp png =
        png_create_read_struct(PNG_LIBPNG_VER_STRING, nullptr, give_up_on_png, ignore_png_warning);
    png_infop info = png_create_info_struct(png);
    png_set_read_fn(png, &content, take_png_bytes);
    Surface surface;
    if (info == nullptr) {
        SDL_OutOfMemory();
    } else if (!try_png_pixels(png, info, surface)) {
        surface.reset();
    }
    png_destroy_read_struct(&png, &info, nullptr);
    return surface;
}

}  // namespace vkit
