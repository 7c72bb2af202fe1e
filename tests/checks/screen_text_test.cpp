#include "checks/screen_text.hpp"

#include <gmock/gmock.h>

#include <random>

#include "checks/screen_checks.hpp"
#include "core/error.hpp"
#include "project/art/characters.hpp"
#include "project/art/layout.hpp"
#include "project/art/typesetting.hpp"
#include "support/desk.hpp"

namespace vkit::test {
namespace {

constexpr Resolution wide = Resolution::lcd64x32;

Bitmap draw_lettering(Resolution glass, const std::string& text, std::optional<Typeface> face) {
    return lay_out_alone(glass, set_text(glass, {text}, {.typeface = face}), {}, "text").front();
}

Bitmap inverted(Bitmap picture) {
    for (int y = 0; y < picture.height(); ++y) {
        picture.set_row(y, ~picture.row(y));
    }
    return picture;
}

void write(Bitmap& picture, const char* font, int left, int top, std::string_view text) {
    const Typeface face = find_typeface(font);
    for (const char character : text) {
        draw_glyph(picture, face, character, left, top);
        left += TypeSizes(face).advance;
    }
}

void fill(Bitmap& picture, int left, int top, int width, int height, bool dark = true) {
    for (int y = top; y < top + height; ++y) {
        for (int x = left; x < left + width; ++x) {
            picture.set(x, y, dark);
        }
    }
}

/// What switch 1 of a C1603 reads after these commands, which draw at its address.
std::string after(const std::string& commands) {
    Desk desk("c1603");
    desk.boot();
    desk.ask(commands + R"( 2E 30 "0101")");
    desk.wait(300ms);
    return text_on(desk.board.screen(0).pixels);
}

TEST(ScreenText, TellsEveryGlyphOfEveryTypefaceFromAllOthers) {
    for (const Typeface& face : all_typefaces()) {
        for (int code = '!'; code <= 0x7F; ++code) {
            const std::string text(1, static_cast<char>(code));
            const Bitmap picture = draw_lettering(Resolution::lcd36x24, text, face);
            EXPECT_EQ(text_on(code % 2 == 0 ? picture : inverted(picture)), text) << face.name;
        }
    }
}

TEST(ScreenText, ReadsLatin1) {
    for (const char* font : {"5x7", "7x10"}) {
        for (char32_t code = U'¡'; code <= U'ÿ'; code += code == U'¬' ? 2 : 1) {
            const std::string text = "a" + utf8_of({&code, 1});
            EXPECT_EQ(text_on(draw_lettering(wide, text, find_typeface(font))), text) << font;
        }
    }
    const Screen door{.pixels = draw_lettering(wide, "Tür\n21°C", {})};
    EXPECT_TRUE(expect::Lettering("Tu\u0308r\n21°C").holds(door));
    EXPECT_FALSE(expect::Lettering("Tur\n21°C").holds(door));

    Bitmap speck(wide);
    speck.set(30, 15);
    EXPECT_EQ(text_on(speck), "");
}

TEST(ScreenText, ReadsBackAnyLetteringOfAProject) {
    std::mt19937 rng(1);
    for (int round = 0; round < 150; ++round) {
        const std::size_t longest = 2 + rng() % 9;
        std::string text;
        for (std::size_t line = 0, lines = 1 + rng() % 4; line < lines; ++line) {
            text += line == 0 ? "" : "\n";
            text += static_cast<char>('A' + rng() % 26);
            for (std::size_t count = rng() % (longest - 1); count > 0; --count) {
                text += static_cast<char>(' ' + rng() % 95);
            }
            text += static_cast<char>('!' + rng() % 94);
        }
        const Bitmap picture = draw_lettering(wide, text, {});
        EXPECT_EQ(text_on(round % 2 == 0 ? picture : inverted(picture)), text);
    }
}

TEST(ScreenText, ReadsTheC1603sOwnLinesInMixedFontsAndInverse) {
    EXPECT_EQ(after(R"(27 "01" "08" "CAM 1 " "      " "  O0Il")"), "CAM 1\nO0Il");
    EXPECT_EQ(after(R"(27 "01" "06" "LIVE" "A  B")"), "LIVE\nA  B");
    EXPECT_EQ(after(R"(27 "01" "0C" "REC " 27 "01" "10" "-3.5dB")"), "REC\n-3.5dB");
    EXPECT_EQ(after(R"(27 "01" "08" "______" "------" "  ..  ")"), "______\n------\n..");
    EXPECT_EQ(after(R"(27 "01" "01" 27 "01" "0F" "  OK  ")"), "OK");
    EXPECT_EQ(after(R"(27 "01" "0E" "Top   " 27 "01" "0D" " -  ")"), "Top\n-");
}

TEST(ScreenText, FindsTextAnywhereAndLeavesPicturesOut) {
    Bitmap picture(wide);
    fill(picture, 0, 0, 64, 32);
    fill(picture, 1, 1, 62, 30, false);
    fill(picture, 4, 4, 9, 9);
    fill(picture, 50, 26, 5, 1);
    write(picture, "7x10", 17, 3, "12");
    write(picture, "5x7", 35, 6, "dB");
    write(picture, "5x7", 3, 22, "Mic");
    write(picture, "5x7", 27, 22, "2");
    EXPECT_EQ(text_on(picture), "12dB\nMic 2");
}

TEST(ScreenText, MarksWhatItCannotReadInsideALine) {
    Bitmap picture(wide);
    write(picture, "5x7", 3, 3, "CAM 1");
    picture.set(10, 3, !picture.dark(10, 3));
    EXPECT_EQ(text_on(picture), "C\xEF\xBF\xBDM 1");
}

TEST(ScreenText, FindsNoneInPlainStripedOrRandomPictures) {
    std::mt19937_64 rng(1);
    for (int round = 0; round < 40; ++round) {
        Bitmap picture(wide);
        for (int y = 0; y < picture.height(); ++y) {
            const std::array<Bitmap::Row, 5> rows{0, 0x1041041041041041, y % 8 == 0 ? ~0ULL : 0,
                                                  0x5555555555555555ULL << y % 2, rng()};
            picture.set_row(y, rows.at(std::min(round, 4)));
        }
        EXPECT_EQ(text_on(picture), "") << round;
        EXPECT_EQ(text_on(inverted(picture)), "") << round;
    }
}

TEST(ExpectedLettering, IgnoresPaddingAndNothingElse) {
    const Screen screen{.pixels = draw_lettering(wide, "CAM 1\nON", {})};
    EXPECT_TRUE(expect::Lettering(" CAM 1 \n\nON\n").holds(screen));
    for (const char* wrong : {"CAM 1", "CAM1\nON", "CAM l\nON", "CAM 1\n0N", "CAM 1 ON", ""}) {
        EXPECT_FALSE(expect::Lettering(wrong).holds(screen)) << wrong;
    }
    EXPECT_EQ(expect::Lettering("").complaint(0, screen),
              R"(screen 1 reads "CAM 1\nON", not nothing)");
    EXPECT_THROW(expect::Lettering("5 €"), InputError);
}

TEST(ExpectedBacklight, IsNamedAsInAProjectAndMayBlink) {
    const Colour amber{1, 2.0F / 3, 0};
    const Screen steady{.backlight = amber};
    const Screen blinking{.backlight = amber, .blink = Blink{amber, {}}};
    for (const char* colour : {"amber", "#FFAA00", "1 0.667 0"}) {
        EXPECT_TRUE(expect::Lighting::parse(colour).holds(steady)) << colour;
    }
    EXPECT_TRUE(expect::Lighting::parse("amber/off").holds(blinking));
    EXPECT_FALSE(expect::Lighting::parse("off/amber").holds(blinking));
    EXPECT_FALSE(expect::Lighting::parse("amber/off").holds(steady));
    EXPECT_FALSE(expect::Lighting::parse("amber/amber").holds(blinking));
    EXPECT_THROW(expect::Lighting::parse("rde"), InputError);
    EXPECT_THROW(expect::Lighting::parse("255 0 0"), InputError);
}

}  // namespace
}  // namespace vkit::test
