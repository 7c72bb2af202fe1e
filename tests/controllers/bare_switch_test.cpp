#include "controllers/kit_fixture.hpp"
#include "core/error.hpp"

namespace vkit::test {
namespace {

TEST(BareSwitch, ListensFromTimeZeroAndSendsNothing) {
    Desk desk("spi64x32");
    desk.send("40 C3 41 5F");
    desk.wait(400us);
    EXPECT_EQ(desk.screen(1).backlight, red);
    EXPECT_EQ(desk.screen(1).level, 2);
    EXPECT_EQ(desk.press(1), "");
    EXPECT_TRUE(desk.screen(1).pressed);
}

TEST(BareSwitch, AnUnfinishedImageWaitsForEver) {
    Desk desk("spi64x32");
    desk.ask("55" + repeated("FF", 255));
    desk.wait(1h);
    EXPECT_FALSE(desk.screen(1).pixels.dark(0, 0));
    EXPECT_EQ(desk.board.unfinished_command()->wire.size(), 256);
    desk.ask("FF");
    EXPECT_TRUE(desk.screen(1).pixels.dark(0, 0));
    EXPECT_FALSE(desk.board.unfinished_command());
    EXPECT_EQ(desk.log.events.back().as<CommandRead>()->image(), desk.screen(1).pixels);
    EXPECT_EQ(desk.warnings(), "");
}

TEST(BareSwitch, IrregularDataWarns) {
    Desk desk("spi64x32");
    desk.ask("40 C0 12");
    EXPECT_EQ(desk.warnings(), "irregular-spi irregular-spi");
}

TEST(BareSwitch, RaisingSsDropsTheCommandAndIgnoresBytes) {
    Desk desk("spi64x32");
    desk.ask("55 00");
    desk.board.set_selected(false, desk.log);
    desk.ask("40 C3");
    EXPECT_EQ(desk.screen(1).backlight, Colour{});
    desk.board.set_selected(true, desk.log);
    desk.ask("40 33");
    EXPECT_EQ(desk.screen(1).backlight, green);
    EXPECT_EQ(desk.warnings(), "irregular-spi");
}

TEST(BareSwitch, NoOtherKitHasAnSsToDrive) {
    Desk desk("s02g1");
    EXPECT_THROW(desk.board.set_selected(false, desk.log), InputError);
}

}  // namespace
}  // namespace vkit::test
