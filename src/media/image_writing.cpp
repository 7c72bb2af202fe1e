#include <png.h>

#include <cstdio>
#include <cstdlib>
#include <span>

// It needs <cstdio> before it.
#include <jpeglib.h>

#include "core/error.hpp"
#include "core/names.hpp"
#include "media/image_file.hpp"

namespace vkit {
namespace {

/// With a palette, `pixels` are its numbers, a byte each.
Bytes png_of(int width, int height, const void* pixels, std::span<const Rgba> palette = {}) {
    png_image image{.version = PNG_IMAGE_VERSION,
                    .width = static_cast<png_uint_32>(width),
                    .height = static_cast<png_uint_32>(height),
                    .format = palette.empty() ? PNG_FORMAT_RGBA : PNG_FORMAT_RGBA_COLORMAP,
                    .colormap_entries = static_cast<png_uint_32>(palette.size())};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    Bytes png(size);
    if (png_image_write_to_memory(&image, png.data(), &size, 0, pixels, 0, palette.data()) == 0) {
        throw Failure(std::string("cannot make a PNG: ") + image.message);
    }
    png.resize(size);
    return png;
}

Bytes jpeg_of(const Picture& picture) {
    constexpr int quality = 95;
    // libjpeg ends the program on an error, and this is the only one that a picture can cause.
    if (picture.width > JPEG_MAX_DIMENSION || picture.height > JPEG_MAX_DIMENSION) {
        throw InputError("the picture is too large for a JPEG");
    }
    jpeg_compress_struct jpeg{};
    jpeg_error_mgr errors{};
    jpeg.err = jpeg_std_error(&errors);
    jpeg_create_compress(&jpeg);
    Byte* content = nullptr;
    unsigned long size = 0;
    jpeg_mem_dest(&jpeg, &content, &size);
    jpeg.image_width = picture.width;
    jpeg.image_height = picture.height;
    jpeg.input_components = sizeof(Rgba);
    jpeg.in_color_space = JCS_EXT_RGBA;
    jpeg_set_defaults(&jpeg);
    jpeg_set_quality(&jpeg, quality, TRUE);
    jpeg_start_compress(&jpeg, TRUE);
    for (int y = 0; y < picture.height; ++y) {
        auto* row = const_cast<Byte*>(&picture.at(0, y).red);
        jpeg_write_scanlines(&jpeg, &row, 1);
    }
    jpeg_finish_compress(&jpeg);
    jpeg_destroy_compress(&jpeg);
    Bytes file(content, content + size);
    std::free(content);
    return file;
}

Bytes bitmap_png(const Bitmap& bitmap) {
    constexpr Rgba light_and_dark[] = {{255, 255, 255}, {0, 0, 0}};
    Bytes numbers;
    for (int y = 0; y < bitmap.height(); ++y) {
        for (int x = 0; x < bitmap.width(); ++x) {
            numbers.push_back(bitmap.dark(x, y) ? 1 : 0);
        }
    }
    return png_of(bitmap.width(), bitmap.height(), numbers.data(), light_and_dark);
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
    return png_of(picture.width, picture.height, picture.pixels.data());
}

void save_picture(const std::filesystem::path& path, const Picture& picture) {
    const std::string extension = lower_case(path.extension().string());
    const bool as_jpeg = extension == ".jpg" || extension == ".jpeg";
    write_file(path, as_jpeg ? jpeg_of(picture) : encode_png(picture));
}

void save_bitmap(const std::filesystem::path& path, const Bitmap& bitmap) {
    const bool as_bmp = lower_case(path.extension().string()) == ".bmp";
    write_file(path, as_bmp ? bitmap_bmp(bitmap) : bitmap_png(bitmap));
}

}  // namespace vkit
