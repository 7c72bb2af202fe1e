#pragma once

#include <bit>
#include <vector>

#include "media/image_file.hpp"

namespace vkit::test {

inline constexpr Resolution small_glass = Resolution::lcd36x24;
inline constexpr Rgba black_pixel{0, 0, 0};
inline constexpr Rgba white_pixel{255, 255, 255};

template <class Rule>
Bitmap dark_where(const Rule& rule) {
    Bitmap bitmap(small_glass);
    for (int y = 0; y < bitmap.height(); ++y) {
        for (int x = 0; x < bitmap.width(); ++x) {
            bitmap.set(x, y, rule(x, y));
        }
    }
    return bitmap;
}

/// What every file in tests/fixtures/images shows. No turn or mirror leaves it the same.
inline Bitmap letter_f() {
    return dark_where([](int x, int y) { return x < 8 || y < 4 || (y >= 8 && y < 16 && x < 24); });
}

inline std::vector<ImageFrame> frames_in(ByteSpan content, const ImageOptions& options = {}) {
    return decode_image(content, "picture", small_glass, options);
}

inline Bitmap converted(const Picture& picture, const ImageOptions& options) {
    return frames_in(encode_png(picture), options).at(0).bitmap;
}

inline int dark_count(const Bitmap& bitmap) {
    int count = 0;
    for (int y = 0; y < bitmap.height(); ++y) {
        count += std::popcount(bitmap.row(y));
    }
    return count;
}

template <class Rule>
Picture drawn(int width, int height, Rgba ink, Rgba background, const Rule& rule) {
    Picture picture(width, height);
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            picture.at(x, y) = rule(x, y) ? ink : background;
        }
    }
    return picture;
}

}  // namespace vkit::test
