#include "core/bitmap.hpp"

namespace vkit {
namespace {

constexpr std::array<Byte, 256> mirrored_bytes = [] {
    std::array<Byte, 256> table{};
    for (int value = 0; value < 256; ++value) {
        table[value] = mirrored(low_byte(value));
    }
    return table;
}();

}  // namespace

// A 64x32 row runs from right to left, a 36x24 row from left to right, both from bit 7.
Bitmap::Row Bitmap::decode_row(Resolution resolution, ByteSpan image, int y) {
    const ByteSpan bytes = image.subspan(static_cast<std::size_t>(y) * row_size(resolution));
    Row pixels = 0;
    if (resolution == Resolution::lcd64x32) {
        for (int i = 0; i < row_size(Resolution::lcd64x32); ++i) {
            pixels = pixels << 8 | bytes[i];
        }
    } else {
        for (int i = 0; i < row_size(Resolution::lcd36x24); ++i) {
            pixels |= Row{mirrored_bytes[bytes[i]]} << (8 * i);
        }
    }
    return pixels;
}

Bitmap Bitmap::decode(Resolution resolution, ByteSpan image) {
    Bitmap bitmap(resolution);
    for (int y = 0; y < bitmap.height(); ++y) {
        bitmap.set_row(y, decode_row(resolution, image, y));
    }
    return bitmap;
}

Bytes Bitmap::encode() const {
    Bytes image;
    image.reserve(image_size(resolution_));
    for (int y = 0; y < height(); ++y) {
        for (int i = 0; i < row_size(resolution_); ++i) {
            image.push_back(resolution_ == Resolution::lcd64x32
                                ? low_byte(rows_[y] >> (56 - 8 * i))
                                : mirrored_bytes[low_byte(rows_[y] >> (8 * i))]);
        }
    }
    return image;
}

void Bitmap::set(int x, int y, bool is_dark) {
    const Row pixel = Row{1} << x;
    set_row(y, is_dark ? rows_[y] | pixel : rows_[y] & ~pixel);
}

std::vector<std::string> Bitmap::text_rows() const {
    std::vector<std::string> rows(height());
    for (int y = 0; y < height(); ++y) {
        for (int x = 0; x < width(); ++x) {
            rows[y] += dark(x, y) ? '#' : '.';
        }
    }
    return rows;
}

}  // namespace vkit
