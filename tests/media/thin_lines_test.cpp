#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <string>
#include <tuple>

#include "pictures.hpp"

namespace vkit::test {
namespace {

class ThinLines : public testing::TestWithParam<std::tuple<int, bool>> {
protected:
    /// The rule's picture, fitted, with the ink as '#' whichever its colour.
    template <class Rule>
    std::vector<std::string> fitted(const Rule& rule) const {
        const Picture picture = drawn(36 * scale, 24 * scale, light_ink ? white_pixel : black_pixel,
                                      light_ink ? black_pixel : white_pixel, rule);
        return converted(picture, {.fit = Fit::contain, .invert = light_ink}).text_rows();
    }

    int scale = std::get<0>(GetParam());
    bool light_ink = std::get<1>(GetParam());
};

INSTANTIATE_TEST_SUITE_P(AtScales, ThinLines,
                         testing::Combine(testing::Values(2, 3, 5, 8), testing::Bool()));

TEST_P(ThinLines, ACrossSurvivesWhereverItFallsInAPixel) {
    for (int offset = 0; offset < scale; ++offset) {
        EXPECT_EQ(fitted([&](int x, int y) {
                      return x == 20 * scale + offset || y == 7 * scale + offset;
                  }),
                  dark_where([](int x, int y) { return x == 20 || y == 7; }).text_rows())
            << offset;
    }
}

TEST_P(ThinLines, AFrameAtTheEdgeKeepsItsCorners) {
    const auto frame = [](int size) {
        return [=](int x, int y) { return x % (36 * size - 1) == 0 || y % (24 * size - 1) == 0; };
    };
    EXPECT_EQ(fitted(frame(scale)), dark_where(frame(1)).text_rows());
}

TEST_P(ThinLines, ADiagonalIsUnbrokenAndOnePixelThick) {
    EXPECT_EQ(fitted([](int x, int y) { return x == y; }),
              dark_where([](int x, int y) { return x == y; }).text_rows());
    const std::vector<std::string> steep = fitted([](int x, int y) { return x == 30 + y / 3; });
    for (int y = 0; y < 24; ++y) {
        const auto x = static_cast<double>(steep[y].find('#'));
        EXPECT_NEAR(x + 0.5, 30.5 / scale + (y + 0.5) / 3, 1) << y;
        EXPECT_LE(std::ranges::count(steep[y], '#'), scale == 2 ? 2 : 1) << y;
    }
}

TEST_P(ThinLines, SolidShapesAndSpecksAreLeftToTheMean) {
    const auto shapes = [&](int x, int y) {
        return std::hypot(x - 9.3 * scale, y - 11.6 * scale) < 7.2 * scale ||
               (y < 21 * scale && 3 * std::abs(x - 27 * scale) < y - 2 * scale) ||
               (x == scale / 2 && y == scale / 2);
    };
    const Bitmap mean = dark_where([&](int column, int row) {
        int ink = 0;
        for (int i = 0; i < scale * scale; ++i) {
            ink += shapes(column * scale + i % scale, row * scale + i / scale) ? 1 : 0;
        }
        return 2 * ink + (light_ink ? 1 : 0) > scale * scale;
    });
    EXPECT_EQ(fitted(shapes), mean.text_rows());
}

TEST(ThinLinesInAPhotograph, AreLeftToTheMean) {
    Picture sky(144, 96);
    for (int y = 0; y < sky.height; ++y) {
        const Byte grey = y == 41 ? 0 : low_byte(159 + y);
        std::fill_n(&sky.at(0, y), sky.width, Rgba{grey, grey, grey});
    }
    EXPECT_EQ(dark_count(converted(sky, {.fit = Fit::contain})), 0);
}

}  // namespace
}  // namespace vkit::test
