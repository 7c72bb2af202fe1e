#include "render/panel.hpp"

#include <random>

#include "controllers/board.hpp"
#include "media/matchers.hpp"

namespace vkit::test {
namespace {

PanelLayout layout_of_kit(std::string_view name) {
    return {.parts = find_kit(name).parts};
}

int luma(Rgba pixel) {
    return (pixel.red + 2 * pixel.green + pixel.blue) / 4;
}

/// The matrix of the first key's dots. New dots redraw that, and one pixel around it.
Rect glass_of(Panel panel) {
    Screen screen{.pixels = Bitmap(panel.layout().parts[0]->resolution)};
    panel.draw({&screen, 1});
    screen.pixels.set(0, 0);
    const Rect area = panel.draw({&screen, 1}).at(0);
    return {area.x + 1, area.y + 1, area.width - 2, area.height - 2};
}

/// One 36x24 key, white, with a dark top left dot.
class OneKey : public testing::Test {
protected:
    OneKey() { screen.pixels.set(0, 0); }

    /// The picture at a place on the glass, counted in dots.
    Rgba sample(double x, double y) {
        panel.draw({&screen, 1});
        return panel.picture().at(glass.x + static_cast<int>(x * glass.width / 36),
                                  glass.y + static_cast<int>(y * glass.height / 24));
    }
    int dot(int x, int y) { return luma(sample(x + 0.5, y + 0.5)); }

    Panel panel{{.parts = {find_kit("s0205").parts[0]}}, 16};
    const Rect glass = glass_of(panel);
    Screen screen{.pixels = Bitmap(Resolution::lcd36x24), .backlight = {1, 1, 1}};
};

TEST_F(OneKey, DotsLieWhereTheBitmapHasThem) {
    screen.pixels.set(35, 22);
    EXPECT_LT(dot(0, 0), 50);
    EXPECT_LT(dot(35, 22), 50);
    for (const auto& [x, y] : {std::pair(1, 0), {0, 1}, {35, 0}, {34, 22}, {35, 23}}) {
        EXPECT_GT(dot(x, y), 140) << x << ", " << y;
    }
}

TEST_F(OneKey, TheGridShowsBetweenDarkDots) {
    screen.pixels.set_row(12, ~Bitmap::Row{0});
    int lightest = 0;
    for (int step = 0; step <= 10; ++step) {
        lightest = std::max(lightest, luma(sample(17.5 + step / 10.0, 12.5)));
    }
    EXPECT_GT(lightest, dot(17, 12) + 30);
}

TEST_F(OneKey, TheBacklightGivesColourAndGlow) {
    screen.backlight = {1, 0, 0};
    const Rgba lit = sample(18.5, 12.5);
    EXPECT_GT(lit.red, 3 * lit.green);
    const Rgba beside_cap =
        panel.picture().at(panel.key_rect(0).x - 12, panel.picture().height / 2);
    EXPECT_GT(beside_cap.red, beside_cap.blue + 15);
    screen.luminance = 0.2F;
    EXPECT_LT(sample(18.5, 12.5).red, lit.red - 60);
    screen.backlight = {};
    EXPECT_LT(dot(1, 0), 70);
    EXPECT_GT(dot(1, 0), dot(0, 0) + 25) << "an unlit image stays readable";
}

TEST_F(OneKey, EveryStepOfContrastShows) {
    int before = 2 * 255;
    for (int level = 0; level <= 8; ++level) {
        screen.contrast = static_cast<float>(level) / 8;
        const int now = dot(0, 0) + dot(1, 0);
        EXPECT_LT(now, before - 10) << level;
        before = now;
    }
}

TEST_F(OneKey, ARowDrivenLongerIsDarker) {
    screen.row_excess[10] = 1;
    EXPECT_LT(dot(18, 10), dot(18, 11) - 30);
}

TEST_F(OneKey, APressMovesTheCap) {
    EXPECT_LT(dot(0, 0), 50);
    screen.pressed = true;
    EXPECT_GT(dot(18, 4), 140);
    EXPECT_LT(dot(18, 0), 110);
}

TEST(Panel, RedrawingChangesEqualsDrawingAfresh) {
    std::mt19937 random(1);
    for (const float scale : {1.3F, 3.7F}) {
        const PanelLayout layout = layout_of_kit("IS-ENG-KIT-6-DS");
        Panel panel(layout, scale);
        std::vector<Screen> screens(2);
        panel.draw(screens);
        for (int step = 0; step < 12; ++step) {
            Screen& screen = screens[random() % 2];
            screen.pixels.set_row(step % 2 * 31, std::uint64_t{random()} << 32 | random());
            screen.pressed = random() % 4 == 0;
            screen.backlight.green = random() % 4 == 0 ? 0.5F : 1;
            Picture patched = panel.picture();
            const std::vector<Rect> touched = panel.draw(screens);
            ASSERT_EQ(touched.size(), 1U);
            const Rect area = touched[0];
            for (int y = area.y; y < area.y + area.height; ++y) {
                std::copy_n(&panel.picture().at(area.x, y), area.width, &patched.at(area.x, y));
            }
            Panel fresh(layout, scale);
            fresh.draw(screens);
            ASSERT_TRUE(patched == fresh.picture()) << "step " << step << " at scale " << scale;
        }
        screens[0].address = 7;
        EXPECT_TRUE(panel.draw(screens).empty());
    }
}

TEST(Panel, KeysHaveTheirTrueSizesAndCanBeHit) {
    const PanelLayout layout = layout_of_kit("IS-ENG-KIT-6-CS");
    const Panel panel(layout, 10);
    EXPECT_NEAR(panel.key_rect(0).width, layout.parts[0]->keycap.width * 10, 2);
    EXPECT_NEAR(panel.key_rect(1).width, layout.parts[1]->keycap.width * 10, 2);
    // The compact switch's datasheet gives pixels of 0.18 x 0.24 mm.
    const Rect glass = glass_of(panel);
    EXPECT_NEAR(glass.width, 64 * 1.8, 2);
    EXPECT_NEAR(glass.height, 32 * 2.4, 2);
    EXPECT_TRUE(panel.key_rect(0).contains(glass.x, glass.y));
    EXPECT_TRUE(panel.key_rect(1).contains(panel.key_rect(1).x, glass.y));
    EXPECT_FALSE(panel.key_rect(0).contains(panel.key_rect(1).x - 1, glass.y));
    EXPECT_NEAR(panel.tile_rect(1).height, layout.tile_size().height * 10, 1);
}

TEST(Panel, EveryLayoutFitsWhatItWasScaledFor) {
    for (const int units : {1, 3, 8}) {
        for (const int columns : {1, 4, 5, 16}) {
            const PanelLayout layout{
                std::vector(std::size_t{16} * units, find_kit("s0205").parts[0]), columns, units};
            const Panel panel(layout, layout.scale_to_fit(640, 360));
            const Picture& picture = panel.picture();
            EXPECT_LE(picture.width, 640);
            EXPECT_LE(picture.height, 360);
            for (int key = 0; key < 16 * units; ++key) {
                const Rect rect = panel.key_rect(key);
                for (int other = 0; other <= key; ++other) {
                    ASSERT_EQ(panel.key_rect(other).contains(rect.x + rect.width / 2,
                                                             rect.y + rect.height / 2),
                              other == key);
                }
                ASSERT_LE(rect.x + rect.width, picture.width);
                ASSERT_LE(rect.y + rect.height, picture.height);
            }
            EXPECT_EQ(panel.key_rect(columns - 1).y, panel.key_rect(0).y);
            EXPECT_EQ(panel.key_rect(columns % 16).x, panel.key_rect(0).x);
        }
    }
}

TEST(Panel, UnitsAreArrangedForAWideScreen) {
    const PanelLayout layout{std::vector(48, find_kit("s0205").parts[0]), 4, 3};
    EXPECT_GT(layout.size().width, 2 * layout.size().height);
}

TEST(Panel, GlowEndsInsideThePicture) {
    for (const Kit& kit : all_kits()) {
        Panel panel({.parts = {kit.parts[0]}}, 3);
        const Screen lit{.pixels = Bitmap(), .backlight = {1, 1, 1}, .pressed = true};
        const Rect tile = panel.draw({&lit, 1}).at(0);
        for (int x = tile.x; x < tile.x + tile.width; ++x) {
            ASSERT_EQ(panel.picture().at(x, tile.y), Background::dark) << kit.name;
            ASSERT_EQ(panel.picture().at(x, tile.y + tile.height - 1), Background::dark)
                << kit.name;
        }
    }
}

TEST(Panel, TakesAnyScaleUpToItsLimit) {
    const PanelLayout layout = layout_of_kit("s02g1");
    Panel speck(layout, layout.scale_to_fit(0, 0));
    EXPECT_EQ(speck.draw(std::vector<Screen>(2)).size(), 2U);
    EXPECT_THAT([&] { return Panel(layout, 1000).scale(); }, is_refused_with("8192"));
    EXPECT_THAT([&] { return Panel(layout, 0).scale(); }, is_refused_with("above 0"));
}

TEST(Photograph, ShowsTheBoardOrOneSwitch) {
    const Board board(find_kit("s02g1"));
    const Picture whole = photograph(board, std::nullopt, 0.1F);
    const Picture one = photograph(board, 1, 0.1F);
    EXPECT_EQ(one.height, whole.height);
    EXPECT_NEAR(one.width, whole.width / 2.0, 5);
    EXPECT_THAT([&] { photograph(board, 2); }, is_refused_with("no switch 3"));
}

}  // namespace
}  // namespace vkit::test
