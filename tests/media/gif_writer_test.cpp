#include "media/gif_writer.hpp"

#include "matchers.hpp"
#include "media/image_file.hpp"
#include "media/palette.hpp"
#include "support/paths.hpp"

namespace vkit::test {
namespace {

using testing::Pair;

/// White, with one black pixel in the top row.
Picture dot_at(int x) {
    Picture picture(36, 24, {255, 255, 255});
    picture.at(x, 0) = {0, 0, 0};
    return picture;
}

class GifWriterTest : public testing::Test {
protected:
    std::vector<std::pair<std::string, Duration>> film() const {
        std::vector<std::pair<std::string, Duration>> frames;
        for (const ImageFrame& frame : load_image(path, Resolution::lcd36x24)) {
            frames.emplace_back(frame.bitmap.text_rows()[0].substr(0, 3), frame.delay.value());
        }
        return frames;
    }

    ScratchFolder folder;
    std::filesystem::path path = folder.path() / "film.gif";
    GifWriter writer{path};
};

TEST_F(GifWriterTest, MergesRepeats) {
    writer.add(dot_at(0), 1000ms);
    writer.add(dot_at(0), 1100ms);
    writer.add(dot_at(2), 1200ms);
    EXPECT_FALSE(std::filesystem::exists(path));
    writer.finish(1500ms);
    EXPECT_THAT(film(), testing::ElementsAre(Pair("#..", 200ms), Pair("..#", 300ms)));
}

TEST_F(GifWriterTest, RoundingDoesNotAddUp) {
    for (int i = 0; i < 30; ++i) {
        writer.add(dot_at(i % 3), i * 33ms);
    }
    writer.finish(990ms);
    Duration total{};
    for (const auto& frame : film()) {
        total += frame.second;
    }
    EXPECT_EQ(total, 990ms);
}

TEST_F(GifWriterTest, SplitsAFrameLongerThanTheFormatAllows) {
    writer.add(dot_at(0), 0s);
    writer.finish(700s);
    EXPECT_THAT(film(), testing::ElementsAre(Pair("#..", 655350ms), Pair("#..", 44650ms)));
}

TEST_F(GifWriterTest, ReportsFailures) {
    writer.add(dot_at(0), 0s);
    EXPECT_THAT([&] { writer.add(Picture(2, 2), 1s); }, fails_with("one size"));
    GifWriter full("/dev/full");
    full.add(dot_at(0), 0s);
    EXPECT_THAT([&] { full.finish(1s); }, fails_with("No space left"));
}

TEST(Palette, StaysCloseToThousandsOfColours) {
    Palette palette;
    std::vector<std::pair<Rgba, std::uint32_t>> counted;
    for (int i = 0; i < 64 * 64; ++i) {
        const Rgba colour{low_byte(i / 64 * 4), low_byte(i % 64 * 4), 99};
        counted.emplace_back(colour, palette.count(colour));
    }
    const std::vector<Rgba> chosen = palette.choose(256);
    ASSERT_EQ(chosen.size(), 256U);
    for (const auto& [colour, token] : counted) {
        const Rgba stand_in = chosen[palette.index_of(token)];
        ASSERT_NEAR(stand_in.red, colour.red, 8);
        ASSERT_NEAR(stand_in.green, colour.green, 8);
        ASSERT_EQ(stand_in.blue, 99);
    }
}

}  // namespace
}  // namespace vkit::test
