#include "core/bitmap.hpp"

#include <gtest/gtest.h>

namespace vkit {
namespace {

Bytes with_pixel(Resolution resolution, int x, int y) {
    Bitmap bitmap(resolution);
    bitmap.set(x, y);
    EXPECT_EQ(Bitmap::decode(resolution, bitmap.encode()), bitmap);
    return bitmap.encode();
}

// The manuals count bytes from 1.
TEST(Bitmap, A64x32ImageStartsAtTheTopRight) {
    constexpr auto glass = Resolution::lcd64x32;
    EXPECT_EQ(with_pixel(glass, 63, 0)[1 - 1], 0x80);
    EXPECT_EQ(with_pixel(glass, 0, 0)[8 - 1], 0x01);
    EXPECT_EQ(with_pixel(glass, 63, 31)[249 - 1], 0x80);
    EXPECT_EQ(with_pixel(glass, 0, 31)[256 - 1], 0x01);
}

TEST(Bitmap, A36x24ImageStartsAtTheTopLeft) {
    constexpr auto glass = Resolution::lcd36x24;
    EXPECT_EQ(with_pixel(glass, 0, 0)[1 - 1], 0x80);
    EXPECT_EQ(with_pixel(glass, 35, 0)[5 - 1], 0x10);
    EXPECT_EQ(with_pixel(glass, 0, 23)[116 - 1], 0x80);
    EXPECT_EQ(with_pixel(glass, 35, 23)[120 - 1], 0x10);
}

TEST(Bitmap, TheUnusedNibbleIsNoPixel) {
    Bytes image(120);
    image[4] = 0x0F;
    EXPECT_EQ(Bitmap::decode(Resolution::lcd36x24, image), Bitmap(Resolution::lcd36x24));
}

}  // namespace
}  // namespace vkit
