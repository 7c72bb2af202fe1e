#include "media/image_file.hpp"

#include <random>

#include "matchers.hpp"
#include "media/gif_writer.hpp"
#include "pictures.hpp"
#include "support/paths.hpp"

namespace vkit::test {
namespace {

/// A GIF frame that is one black pixel at (x, 0).
std::string gif_dot(int x, int disposal, int centiseconds) {
    return "21F904" + hex_number(disposal << 2, 2) + hex_number(centiseconds, 2) + "00 00 00" +
           "2C" + hex_number(x, 2) + "00 0000 0100 0100 00" + "02 02 4401 00";
}

Bytes gif_file(const std::string& frames, const std::string& size = "2400 1800") {
    return parse_bytes(R"("GIF89a")" + (" " + size) + "80 00 00 000000 FFFFFF" + frames + "3B");
}

TEST(ImageFile, EveryDepthPaletteAndOrientationGivesTheSamePicture) {
    int files = 0;
    for (const auto& file :
         std::filesystem::directory_iterator(source_path("tests/fixtures/images"))) {
        const std::vector<ImageFrame> frames = load_image(file, small_glass);
        ASSERT_EQ(frames.size(), 1U) << file;
        EXPECT_EQ(frames[0].bitmap.text_rows(), letter_f().text_rows()) << file;
        EXPECT_FALSE(frames[0].delay) << file;
        ++files;
    }
    EXPECT_GE(files, 31);
}

TEST(ImageFile, AFileCutShortAnywhereIsRefused) {
    for (const char* name :
         {"f-1bit.bmp", "f-8bit-rle.bmp", "f-alpha.png", "f-interlaced.gif", "f-progressive.jpg"}) {
        const Bytes whole = read_file(source_path("tests/fixtures/images") / name, mebibyte);
        for (std::size_t size = 6; size < whole.size(); ++size) {
            ASSERT_THAT([&] { frames_in(ByteSpan(whole).first(size)); },
                        is_refused_with("is truncated"))
                << name << " cut to " << size;
        }
    }
}

TEST(ImageFile, AGifDamagedAnywhereIsRefusedOrStillAPicture) {
    const Bytes whole = read_file(source_path("tests/fixtures/images/f-interlaced.gif"), mebibyte);
    int bad_frames = 0;
    for (std::size_t i = 0; i < whole.size(); ++i) {
        for (const Byte value : parse_hex("00 4D FF")) {
            Bytes damaged = whole;
            damaged[i] = value;
            try {
                EXPECT_FALSE(frames_in(damaged).empty());
            } catch (const InputError& error) {
                bad_frames +=
                    std::string_view(error.what()).ends_with("damaged in frame 1") ? 1 : 0;
            }
        }
    }
    EXPECT_GT(bad_frames, 50);
}

TEST(ImageFile, AJpegMayEndInPaddingButNotInUnusedData) {
    const Bytes whole = read_file(source_path("tests/fixtures/images/f-grey.jpg"), mebibyte);
    const auto with_more = [&](std::string_view hex) {
        Bytes longer(whole.begin(), whole.end() - 2);
        append(longer, parse_hex(std::string(hex) + "FFD9"));
        return frames_in(longer).at(0).bitmap;
    };
    for (const char* padding : {"", "00 00 00", "FF FF FF", "FF00", "FFD0", "55"}) {
        EXPECT_EQ(with_more(padding), letter_f()) << padding;
    }
    for (const char* unused : {"55 55", "55 55 55 55", "5555 5555 5555 5555 5555 5555 FF00"}) {
        EXPECT_THAT([&] { with_more(unused); }, is_refused_with("left over")) << unused;
    }
}

TEST(ImageFile, NamesTheFileAndTheCause) {
    EXPECT_THAT([] { frames_in({}); }, is_refused_with("picture: the file is empty"));
    EXPECT_THAT([] { frames_in(bytes_of("BEEP")); }, is_refused_with("picture: not a BMP, PNG"));
    EXPECT_THAT([] { converted(Picture(36, 25), {}); },
                is_refused_with("picture: the image is 36x25, but the display is 36x24"));
    EXPECT_THAT([] { frames_in(gif_file("")); }, is_refused_with("holds no picture"));
    EXPECT_THAT([] { frames_in(parse_hex("FFD8 FFC0 0008 08 0018 0024 04")); },
                is_refused_with("is in CMYK"));
    Bytes damaged = encode_png(Picture(36, 24));
    damaged[damaged.size() - 20] ^= 0xFF;
    EXPECT_THAT([&] { frames_in(damaged); }, is_refused_with("the PNG file is damaged"));
}

TEST(ImageFile, LimitsAreJudgedFromHeaders) {
    const auto dots = [](int count) {
        std::string frames;
        while (count-- > 0) {
            frames += gif_dot(0, 0, 10);
        }
        return frames;
    };
    EXPECT_EQ(inspect_image(gif_file(dots(2047)), "").frames, 2047);
    EXPECT_THAT([&] { inspect_image(gif_file(dots(2048)), ""); }, is_refused_with("2047 frames"));
    EXPECT_THAT([&] { inspect_image(gif_file(dots(4), "0020 0020"), ""); },
                is_refused_with("million pixels"));
    EXPECT_THAT(
        [] {
            inspect_image(parse_bytes(R"(89 "PNG" 0D0A1A0A 0000000D "IHDR" 00002001 00000001)"),
                          "");
        },
        is_refused_with("is 8193x1; the limit is 8192"));
}

TEST(ImageFile, AGifThatFillsTheLzwDictionaryReadsBack) {
    Picture noise(360, 240);
    std::mt19937 random(1);
    for (Rgba& pixel : noise.pixels) {
        const Byte grey = low_byte(random() % 4 * 85);
        pixel = {grey, grey, grey};
    }
    const ScratchFolder folder;
    GifWriter writer(folder.path() / "noise.gif");
    writer.add(noise, 0s);
    writer.finish(1s);
    const ImageOptions fit{.fit = Fit::contain};
    EXPECT_EQ(load_image(folder.path() / "noise.gif", small_glass, fit).at(0).bitmap,
              converted(noise, fit));
}

TEST(ImageFile, AGifsFramesAreLaidOverEachOtherWithTheirOwnTimes) {
    constexpr int keep = 1;
    constexpr int clear = 2;
    constexpr int restore = 3;
    std::vector<std::pair<std::string, Duration>> seen;
    for (const ImageFrame& frame :
         frames_in(gif_file(gif_dot(0, keep, 5) + gif_dot(1, restore, 30) + gif_dot(2, clear, 0) +
                            gif_dot(3, keep, 2)))) {
        seen.emplace_back(frame.bitmap.text_rows()[0].substr(0, 4), frame.delay.value());
    }
    using testing::Pair;
    EXPECT_THAT(seen, testing::ElementsAre(Pair("#...", 50ms), Pair("##..", 300ms),
                                           Pair("#.#.", 100ms), Pair("#..#", 20ms)));
}

TEST(ImageOptions, FitKeepsOrDropsTheShape) {
    Picture square(120, 120, black_pixel);
    EXPECT_EQ(converted(square, {.fit = Fit::contain}),
              dark_where([](int x, int /*y*/) { return x >= 6 && x < 30; }));
    std::fill_n(square.pixels.begin(), 120 * 30, white_pixel);
    EXPECT_EQ(converted(square, {.fit = Fit::stretch}),
              dark_where([](int /*x*/, int y) { return y >= 6; }));
    EXPECT_EQ(converted(square, {.fit = Fit::cover}),
              dark_where([](int /*x*/, int y) { return y >= 3; }));
    EXPECT_EQ(dark_count(converted(Picture(3, 2, black_pixel), {.fit = Fit::contain})), 36 * 24);
}

TEST(ImageOptions, ThresholdDitherAndInvert) {
    const Picture grey(36, 24, {64, 64, 64});
    EXPECT_EQ(dark_count(converted(grey, {.threshold = 65})), 36 * 24);
    EXPECT_EQ(dark_count(converted(grey, {.threshold = 64})), 0);
    EXPECT_EQ(dark_count(converted(grey, {.invert = true})), 0);
    EXPECT_NEAR(dark_count(converted(grey, {.dither = true})), 36 * 24 * 0.75, 15);
    EXPECT_NEAR(dark_count(converted(grey, {.threshold = 64, .dither = true})), 36 * 24 * 0.5, 15);
    EXPECT_EQ(dark_count(converted(Picture(36, 24, white_pixel), {.dither = true})), 0);
}

TEST(ImageOptions, AlphaIsTheShapeWhereThereIsAny) {
    const auto letter = [](int x, int y) { return letter_f().dark(x, y); };
    const Picture icon = drawn(36, 24, white_pixel, {0, 0, 0, 0}, letter);
    EXPECT_EQ(converted(icon, {.alpha = true}), letter_f());
    EXPECT_EQ(dark_count(converted(icon, {.invert = true, .alpha = true})),
              36 * 24 - dark_count(letter_f()));
    EXPECT_EQ(converted(drawn(36, 24, black_pixel, white_pixel, letter), {.alpha = true}),
              letter_f());
}

TEST(ImageOptions, ContentThatIsLostComesWithACure) {
    const auto verdict = [](Rgba ink, Rgba background, const ImageOptions& options,
                            int width = 36) {
        const Picture picture = drawn(width, 24, ink, background, [](int x, int) { return x < 9; });
        const ImageFrame frame = frames_in(encode_png(picture), options).at(0);
        return frame.loss + ": " + frame.cure;
    };
    using testing::StartsWith;
    const Rgba clear{255, 255, 255, 0};
    EXPECT_THAT(verdict(white_pixel, clear, {}), StartsWith("blank: --alpha"));
    EXPECT_THAT(verdict(white_pixel, clear, {.invert = true}), StartsWith("solid: --alpha"));
    EXPECT_THAT(verdict({200, 200, 200}, {240, 240, 240}, {}),
                StartsWith("blank: --threshold 221"));
    EXPECT_THAT(verdict({60, 60, 60}, black_pixel, {}), StartsWith("solid: --threshold 31"));
    // Margins are no part of the picture.
    EXPECT_THAT(verdict({60, 60, 60}, black_pixel, {.fit = Fit::contain}, 24), StartsWith("solid"));
    EXPECT_THAT(verdict(black_pixel, white_pixel, {.fit = Fit::cover}, 90),
                testing::HasSubstr("contain"));
    EXPECT_THAT(verdict({255, 0, 0}, {76, 76, 76}, {}), StartsWith("solid: draw it"));
    EXPECT_EQ(verdict(white_pixel, white_pixel, {}), ": ");
    EXPECT_EQ(verdict(black_pixel, black_pixel, {}), ": ");
    EXPECT_EQ(verdict({9, 9, 9, 0}, clear, {}), ": ");
}

TEST(ImageFile, ASavedBitmapReadsBack) {
    const ScratchFolder folder;
    for (const char* name : {"f.png", "f.BMP"}) {
        save_bitmap(folder.path() / name, letter_f());
        EXPECT_EQ(load_image(folder.path() / name, small_glass).at(0).bitmap, letter_f()) << name;
        EXPECT_TRUE(has_image_extension(name));
    }
    EXPECT_EQ(recognise_image(read_file(folder.path() / "f.png", mebibyte), "").value().name,
              "PNG");
    constexpr std::size_t bmp_depth_offset = 28;
    EXPECT_EQ(read_file(folder.path() / "f.BMP", mebibyte).at(bmp_depth_offset), 1);
    EXPECT_FALSE(has_image_extension("Thumbs.db"));
}

}  // namespace
}  // namespace vkit::test
