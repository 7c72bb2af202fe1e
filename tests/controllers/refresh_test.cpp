// What only the S0205 has: the row refresh and on/off LEDs.
#include "controllers/kit_fixture.hpp"

namespace vkit::test {
namespace {

std::vector<Time> falling_edges(const Desk& desk, std::string_view name) {
    const auto signals = desk.board.signals();
    const auto signal = std::ranges::find(signals, name, &Signal::name) - signals.begin();
    std::vector<Time> times;
    for (const Edge& edge : desk.log.edges) {
        if (edge.signal == signal && !edge.level) {
            times.push_back(edge.time);
        }
    }
    return times;
}

TEST(Refresh, LpPulsesAtEveryTickAndFlmAtEveryFrame) {
    Desk desk("s0205");
    desk.log.probed.add(SignalGroup::lcd);
    desk.wait(20ms + 36ms);
    const auto rows = falling_edges(desk, "lcd_lp");
    const auto frames = falling_edges(desk, "lcd_flm");
    ASSERT_EQ(rows.size(), 72);
    ASSERT_EQ(frames.size(), 3);
    for (std::size_t row = 1; row < rows.size(); ++row) {
        EXPECT_EQ(rows[row] - rows[row - 1], 500us);
    }
    EXPECT_EQ(frames[2] - frames[1], 12ms);
    EXPECT_EQ(falling_edges(desk, "lcd_scp").size(), 72 * 80);
}

TEST(Refresh, AnImageThatChangesInMidFrameTearsForThatFrame) {
    Desk desk("s0205");
    desk.boot();
    desk.ask("28 51 \"0003" + repeated("00", 120) + "\"");
    const Time frame = 20ms + 10 * 12ms;
    desk.wait_until(frame + 5ms);
    desk.send(R"(2D "00030002")");  // 0.8 ms on the wire
    desk.wait_until(frame + 11900us);
    EXPECT_TRUE(desk.screen(1).pixels.dark(0, 11));
    EXPECT_FALSE(desk.screen(1).pixels.dark(0, 12));
    EXPECT_FALSE(desk.screen(1).pixels.dark(0, 23));
    desk.wait(12ms);
    EXPECT_EQ(desk.screen(1).pixels, Bitmap(Resolution::lcd36x24));
    EXPECT_EQ(desk.screen(1).row_excess, Screen{}.row_excess);
}

TEST(Refresh, BicolourKitsFollowTheManualsLedTable) {
    constexpr Colour yellow{1, 1, 0};
    struct Case {
        const char* kit;
        std::string code;
        Colour switch1, switch2;
    };
    for (const Case& expected :
         std::initializer_list<Case>{{"IS-ENG-KIT-5-SC", "87", {1, 0, 1}, {1, 0, 1}},
                                     {"IS-ENG-KIT-5-BC", "C3", {}, green},
                                     {"IS-ENG-KIT-5-BC", "33", red, red},
                                     {"IS-ENG-KIT-5-BC", "0F", green, {}},
                                     {"IS-ENG-KIT-5-BC", "FF", yellow, yellow},
                                     {"IS-ENG-KIT-5-EF", "C3", yellow, yellow},
                                     {"IS-ENG-KIT-5-EF", "33", green, green},
                                     {"IS-ENG-KIT-5-EF", "0F", {}, {}}}) {
        Desk desk(expected.kit, {"backlight-update=at-once"});
        desk.boot();
        desk.ask("2C \"" + repeated(expected.code, 4) + "\"");
        EXPECT_EQ(desk.screen(1).backlight, expected.switch1) << expected.kit << expected.code;
        EXPECT_EQ(desk.screen(2).backlight, expected.switch2) << expected.kit << expected.code;
    }
}

}  // namespace
}  // namespace vkit::test
