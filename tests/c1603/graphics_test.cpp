// Manual sections 6.3, 6.4 and 6.7.
#include <set>

#include "controllers/fonts.hpp"
#include "core/error.hpp"
#include "keypad.hpp"

namespace vkit::test {
namespace {

using fonts::Font;

/// The picture of a line of built-in glyphs, laid out as ruling C10 says.
Rows text_line(Font font, std::string_view text, bool inverse = false) {
    const bool small = font == Font::small;
    Rows rows = plain_rows(inverse ? '#' : '.', small ? 8 : 12);
    for (std::size_t i = 0; i < text.size(); ++i) {
        const fonts::Glyph& glyph = fonts::built_in_glyph(font, low_byte(text[i]));
        for (int y = 0; y < (small ? 7 : 10); ++y) {
            for (int x = 0; x < 8; ++x) {
                if (bit(glyph[y], 7 - x)) {
                    rows[y + 1][i * (small ? 6 : 9) + x] = inverse ? '.' : '#';
                }
            }
        }
    }
    return rows;
}

Rows stacked(std::initializer_list<Rows> parts) {
    Rows all;
    for (const Rows& part : parts) {
        all.insert(all.end(), part.begin(), part.end());
    }
    return all;
}

/// What switch 2 shows when an operation has been done on its image, which was all dark.
Rows after_operation(const std::string& operation) {
    Keypad pad;
    pad.run(R"(27 "02" "01")");
    pad.run(R"(27 "02" )" + operation);
    return pad.glass(2);
}

TEST(C1603Graphics, ALegendsFirstBitIsTopLeftAndItsFifthNibbleUnused) {
    Keypad pad;
    pad.run(R"(28 "02" "800000001F)" + repeated("00", 110) + R"(C000000030" "2200000000")");
    Rows expected = plain_rows('.');
    expected[0] = "#..................................#";
    expected[23] = "##................................##";
    EXPECT_EQ(pad.glass(2), expected);
}

TEST(C1603Graphics, AStoredLedCodeWaitsForAnAssignment) {
    Keypad pad;
    pad.run(R"(28 "02" ")" + repeated("00", 120) + R"(2200000000")");
    pad.run(R"(27 "03" "09" "44")");
    EXPECT_EQ(pad.light(2) + pad.light(3), "");
    pad.run(R"(2D 30 "000203)" + repeated("00", 13) + '"');
    EXPECT_EQ(pad.light(2), "g");
    EXPECT_EQ(pad.light(3), "b");
}

TEST(C1603Graphics, FillAndClearWriteWholeRowsAndNothingElse) {
    Keypad pad;
    pad.run(R"(27 "01" "01")");
    EXPECT_EQ(pad.glass(1), plain_rows('#'));
    EXPECT_EQ(pad.ask(R"(29 "01")"), wire("61" + repeated("FF", 120) + "77 00 00 00 00 79"));
    pad.run(R"(27 "01" "00")");
    EXPECT_EQ(pad.glass(1), plain_rows('.'));
    EXPECT_EQ(pad.ask(R"(29 "01")"), wire("61" + repeated("00", 120) + "77 00 00 00 00 79"));
}

TEST(C1603Graphics, ColumnsCountFromOneAndRowsFromZero) {
    Keypad pad;
    for (const char* corner : {R"("0100")", R"("2400")", R"("0117")", R"("2417")", R"("0902")"}) {
        pad.run(std::string(R"(27 "02" "03" )") + corner);
    }
    pad.run(R"(27 "02" "02" "24" "00")");
    Rows expected = plain_rows('.');
    expected[0][0] = expected[23][0] = expected[23][35] = expected[2][8] = '#';
    EXPECT_EQ(pad.glass(2), expected);
}

TEST(C1603Graphics, AColumnEntersAtTheLeftAndLeavesAtTheRight) {
    Keypad pad;
    pad.run(R"(27 "02" "07" "C00001")");
    pad.run(R"(27 "02" "07" "008000")");
    Rows expected = plain_rows('.');
    expected[0][1] = expected[1][1] = expected[23][1] = expected[8][0] = '#';
    EXPECT_EQ(pad.glass(2), expected);

    pad.ask(repeated(R"(27 "02" "07" "000000")", 35));
    expected = plain_rows('.');
    expected[8][35] = '#';
    EXPECT_EQ(pad.glass(2), expected);
    pad.run(R"(27 "02" "07" "000000")");
    EXPECT_EQ(pad.ask(R"(29 "02")"), wire("61" + repeated("00", 125) + "79"));
}

TEST(C1603Graphics, OtherOperationsKeepTheUnusedNibble) {
    Keypad pad;
    pad.run(R"(28 "02" ")" + repeated("000000000A", 24) + R"(0000000000")");
    pad.run(R"(27 "02" "03" "24" "00")");
    pad.run(R"(27 "02" "07" "000000")");
    pad.run(R"(27 "02" "0C" "    ")");
    pad.run(R"(27 "02" "08" "                  ")");
    EXPECT_EQ(pad.ask(R"(29 "02")"), wire("61" + repeated("000000000A", 24) + "0000000000 79"));
}

TEST(C1603Graphics, AChangeInMidFrameTearsForThatFrame) {
    Keypad pad;
    pad.at(105ms);
    pad.send(R"(27 "02" "01")");  // ends at 110.2 ms, half way down a frame
    pad.at(119900us);
    const Rows rows = pad.screen(2).pixels.text_rows();
    EXPECT_EQ(rows, stacked({plain_rows('.', 13), plain_rows('#', 11)}));
}

TEST(C1603Text, ABlankUnitSaysSo) {
    EXPECT_EQ(Keypad().glass(1),
              stacked({text_line(Font::small, "BLANK"), text_line(Font::small, "FONT"),
                       text_line(Font::small, "MEMORY")}));
}

TEST(C1603Text, SmallTextFillsThreeLinesOrOne) {
    const Rows line = text_line(Font::small, "Ag$ 7~");
    const Rows dark = plain_rows('#', 8);
    EXPECT_EQ(after_operation(R"("08" "Ag$ 7~" "second" "THIRD!")"),
              stacked({line, text_line(Font::small, "second"), text_line(Font::small, "THIRD!")}));
    EXPECT_EQ(after_operation(R"("0E" "Ag$ 7~")"), stacked({line, dark, dark}));
    EXPECT_EQ(after_operation(R"("0F" "Ag$ 7~")"), stacked({dark, line, dark}));
    EXPECT_EQ(after_operation(R"("10" "Ag$ 7~")"), stacked({dark, dark, line}));
}

TEST(C1603Text, LargeTextFillsTwoLinesOrOneAndMayBeInverse) {
    const Rows line = text_line(Font::large, "Wy&4");
    const Rows inverse = text_line(Font::large, "Wy&4", true);
    const Rows second = text_line(Font::large, "next");
    const Rows dark = plain_rows('#', 12);
    EXPECT_EQ(after_operation(R"("04" "Wy&4next")"), stacked({line, second}));
    EXPECT_EQ(after_operation(R"("06" "Wy&4next")"), stacked({inverse, second}));
    EXPECT_EQ(after_operation(R"("0A" "Wy&4")"), stacked({line, dark}));
    EXPECT_EQ(after_operation(R"("0B" "Wy&4")"), stacked({dark, line}));
    EXPECT_EQ(after_operation(R"("0C" "Wy&4")"), stacked({inverse, dark}));
    EXPECT_EQ(after_operation(R"("0D" "Wy&4")"), stacked({dark, inverse}));
}

TEST(C1603Text, IndexesWithoutAGlyphAreBlank) {
    EXPECT_EQ(after_operation(R"("04" 00 01 1F 80 FE FF 11 13)"), plain_rows('.'));
}

TEST(C1603Fonts, TheManualsSmallExample) {
    Keypad pad;
    pad.run("21 4245 3031 20 50 88 88 F8 88 88");
    pad.run(R"(27 "02" "0F" 20 01 20 20 20 20)");
    EXPECT_EQ(pad.patch(2, 6, 8, 6, 8), (Rows{"......", "..#...", ".#.#..", "#...#.", "#...#.",
                                              "#####.", "#...#.", "#...#."}));
}

TEST(C1603Fonts, TheManualsLargeExample) {
    Keypad pad;
    pad.run("21 4244 3032 70 D8 CC C6 C6 FE E6 C6 C6 C6");
    pad.run(R"(27 "02" "0B" 20 20 20 02)");
    EXPECT_EQ(pad.patch(2, 27, 12, 9, 12),
              (Rows{".........", ".###.....", "##.##....", "##..##...", "##...##..", "##...##..",
                    "#######..", "###..##..", "##...##..", "##...##..", "##...##..", "........."}));
}

TEST(C1603Fonts, AUserGlyphReplacesABuiltInOneInLaterText) {
    Keypad pad;
    const Rows before = pad.glass(1);
    pad.run(R"(21 "BE" "42" FF FF FF FF FF FF FF)");
    pad.run(R"(21 "BD" "00" FF FF FF FF FF FF FF FF FF FF)");
    pad.restart();
    EXPECT_EQ(pad.glass(1), before);

    pad.run(R"(27 "02" "0E" "BB    ")");
    pad.run(R"(27 "02" "0B" 00 00 "  ")");
    EXPECT_EQ(pad.glass(2)[1], "#####.#####.........................");
    EXPECT_EQ(pad.glass(2)[13], "########.########...................");
}

TEST(C1603Fonts, EveryCharacterHasAGlyphOfItsOwn) {
    for (const Font font : {Font::small, Font::large}) {
        std::set<fonts::Glyph> seen;
        for (int index = 0; index <= 0xFF; ++index) {
            const fonts::Glyph& glyph = fonts::built_in_glyph(font, low_byte(index));
            EXPECT_EQ(glyph != fonts::Glyph{}, index > 0x20 && index <= 0x7F) << index;
            seen.insert(glyph);
        }
        EXPECT_EQ(seen.size(), 96U);
    }
}

TEST(C1603Fonts, AFontFileMayComeFromWindows) {
    const std::string text = "\xEF\xBB\xBF; note\r\n\r\n41 e9\r\n" + repeated("#.#\t....#\r\n", 7);
    const fonts::GlyphTable glyphs = fonts::parse_font(Font::small, text);
    EXPECT_EQ(glyphs[0x41][0], 0xA0);
    EXPECT_EQ(glyphs[0xE9][6], 0x08);
}

TEST(C1603Fonts, AMistakeInAFontFileIsNamedWithItsLine) {
    const auto complaint = [](const char* text) -> std::string {
        try {
            fonts::parse_font(Font::small, text);
        } catch (const InputError& error) {
            return error.what();
        }
        return "";
    };
    EXPECT_TRUE(mentions(complaint("41\n######\n"), "line 2: glyph 41"));
    EXPECT_TRUE(mentions(complaint("41\n#x#\n"), "line 2: glyph 41"));
    EXPECT_TRUE(mentions(complaint("41 42\n#\n"), "line 2: glyph 42"));
    EXPECT_TRUE(mentions(complaint("41\n# #\n"), "line 2: '#' has no index"));
    EXPECT_TRUE(mentions(complaint("\n#####\n"), "line 2"));
    EXPECT_TRUE(mentions(complaint("41\n#\n#\n"), "only 2 rows"));
}

}  // namespace
}  // namespace vkit::test
