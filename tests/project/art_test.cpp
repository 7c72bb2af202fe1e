#include "project/art/layout.hpp"
#include "project/art/typesetting.hpp"
#include "studio.hpp"

namespace vkit::test {
namespace {

using testing::HasSubstr;

/// A solid block, as a TOML string.
std::string block_of(int width, int height) {
    return '"' + repeated(std::string(width, '#') + "\\n", height) + '"';
}

/// The commands that store the pictures of a screen with these keys.
std::vector<std::string> pictures_of(const std::string& keys, const Files& files = {}) {
    return commands_of(load_toml("start = ['a', 'a']\n[screen.a]\n" + keys, files), "(");
}

Rect ink_of(const Bitmap& bitmap) {
    int left = 64, top = 64, right = 0, bottom = 0;
    for (int y = 0; y < bitmap.height(); ++y) {
        for (int x = 0; x < bitmap.width(); ++x) {
            if (bitmap.dark(x, y)) {
                left = std::min(left, x), top = std::min(top, y);
                right = std::max(right, x + 1), bottom = y + 1;
            }
        }
    }
    return {left, top, right - left, bottom - top};
}

/// Glyphs of 3x4: an I, and a box for U+3042.
const Files bdf_font{{"tiny.bdf", R"(STARTFONT 2.1
FONT -vkit-tiny-medium-r-normal--5-50-75-75-c-40-ISO10646-1
SIZE 5 75 75
FONTBOUNDINGBOX 3 4 0 0
STARTPROPERTIES 5
PIXEL_SIZE 5
FONT_ASCENT 4
FONT_DESCENT 1
CHARSET_REGISTRY "ISO10646"
CHARSET_ENCODING "1"
ENDPROPERTIES
CHARS 2
STARTCHAR I
ENCODING 73
SWIDTH 800 0
DWIDTH 4 0
BBX 3 4 0 0
BITMAP
E0
40
40
E0
ENDCHAR
STARTCHAR box
ENCODING 12354
SWIDTH 800 0
DWIDTH 4 0
BBX 3 4 0 0
BITMAP
E0
A0
A0
E0
ENDCHAR
ENDFONT
)"}};

TEST(Lettering, TakesTheLargestTypefaceThatFits) {
    for (const auto& [text, font] : {std::pair<std::string, std::string>{"AIR", "14x20"},
                                     {"ON\\nAIR", "10x14"},
                                     {"Tür", "14x20"},
                                     {"SEVEN 7", "7x10"},
                                     {"A\\nB\\nC", "5x7"}}) {
        const std::string keys = "text = \"" + text + "\"\n";
        const std::string font_key = "font = '" + font + "'";
        EXPECT_EQ(pictures_of(keys), pictures_of(keys + font_key));
    }
    EXPECT_NE(pictures_of("text = 'A'\nfont = '5x7'"), pictures_of("text = 'A'\nfont = '7x10'"));
}

TEST(Lettering, TakesOtherSpellingsOfTheSameCharacter) {
    EXPECT_EQ(pictures_of(R"(text = "Tu\u0308r")"), pictures_of("text = 'Tür'"));
    EXPECT_EQ(pictures_of(R"(text = "5\u00A0\u03BCs")"), pictures_of(R"(text = "5 \u00B5s")"));
}

TEST(Lettering, DrawsABitmapFontDotForDot) {
    EXPECT_EQ(pictures_of("font = 'tiny.bdf'\ntext = 'Iあ'", bdf_font),
              pictures_of(R"(pixels = "###.###\n.#..#.#\n.#..#.#\n###.###")"));
}

TEST(Layout, PutsAFigureWhereItsAnchorSays) {
    const Figures block{read_pixel_rows(Resolution::lcd36x24, "##\n##")};
    const auto place = [&](std::optional<Anchor> anchor) {
        return ink_of(lay_out_alone(Resolution::lcd36x24, block, anchor, "").front());
    };
    EXPECT_EQ(place({}), (Rect{17, 11, 2, 2}));
    EXPECT_EQ(place(Anchor::named("top-right")), (Rect{34, 0, 2, 2}));
    EXPECT_EQ(place(Anchor::named("bottom")), (Rect{17, 22, 2, 2}));
    EXPECT_EQ(place(Anchor::at(34, 5)), (Rect{34, 5, 2, 2}));
    EXPECT_THROW(place(Anchor::at(35, 5)), InputError);
}

TEST(Layout, FindsAPlaceForWhateverHasNone) {
    const auto same = [](int side, const std::string& given, const std::string& spelled_out) {
        const std::string keys = "text = 'ON'\npixels = " + block_of(side, side) + "\n";
        EXPECT_EQ(pictures_of(keys + given), pictures_of(keys + spelled_out)) << side << given;
    };
    // ON is 16x10 in 7x10, and 11x7 in 5x7.
    same(16, "", "image_at = [24, 2]\ntext_at = [24, 20]\nfont = '7x10'");
    same(24, "", "image_at = [20, 0]\ntext_at = [26, 25]\nfont = '5x7'");
    same(32, "", "image_at = [6, 0]\ntext_at = [41, 11]\nfont = '7x10'");
    same(16, "text_at = 'top'", "image_at = [24, 13]\ntext_at = [24, 0]");
    same(32, "image_at = 'right'", "image_at = [32, 0]\ntext_at = [7, 11]");
}

TEST(Layout, SaysWhenItHadToCoverThePicture) {
    const std::string screen = "[screen.a]\ntext = 'ON'\npixels = " + block_of(64, 32);
    EXPECT_THAT(remarks_of(load_toml(screen)), HasSubstr("covers part of the picture"));
    EXPECT_EQ(remarks_of(load_toml(screen + "\ntext_at = 'centre'")), "");
    EXPECT_EQ(remarks_of(load_toml("[screen.a]\ntext = 'ON'\nimage = 'a.png'",
                                   {{"a.png", dot_image(64, 32)}})),
              "");
}

TEST(Art, NamesTheCauseOfEachMistake) {
    Files files = bdf_font;
    files["a.png"] = dot_image(32, 16);
    files["big.png"] = dot_image(128, 64);
    const std::vector<std::pair<std::string, std::string>> cases{
        {"text_at = 'middle'", "unknown place 'middle'"},
        {"text_at = [64, 0]", "from 0 to 63"},
        {"text = 'A', text_at = [60, 0]", "leaves the 64x32 glass"},
        {"image = 'a.png', image_at = [33, 0]", "the picture is 32x16"},
        {"image = 'big.png', text = 'A'", "128x64"},
        {"pixels = ['#', '#'], text = ['A', 'B', 'C']", "3 texts for 2 pictures"},
        {"font = 'Arial'", "or the path of a .ttf"},
        {"font = 'gone.ttf'", "gone.ttf: no such file"},
        {"font = 'a.png'", "not a TTF, OTF or BDF font"},
        {"font_size = 12", "needs 'font' to name a file"},
        {"font = 'tiny.bdf', text = 'い'", "tiny.bdf has no 'い' (U+3044)"},
        {"font = 'tiny.bdf', text = 'I', font_size = 9", "of size 5, not 9"},
        {"font = 'tiny.bdf', text = 'IIIIIIIIIIIIIIIII'", "does not fit"},
        {"image = 'a.png', sprite_size = [10, 16]", "no whole number of 10x16"},
        {"image = 'a.png', sprite_size = [16, 16], sprites = 3", "no sprite 3"},
        {"image = 'a.png', sprites = 1", "needs 'sprite_size'"},
        {"image = 'big.png', sprite_size = [1, 1]", "too many"},
        {"image = 'big.png', sprite_size = [64, 64]", "a sprite is 64x64"},
    };
    for (const auto& [keys, message] : cases) {
        EXPECT_THAT(toml_refusal("screen.a = { " + keys + " }", files), HasSubstr(message)) << keys;
    }
}

}  // namespace
}  // namespace vkit::test
