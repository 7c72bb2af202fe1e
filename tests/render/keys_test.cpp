#include <gmock/gmock.h>

#include "render/fingers.hpp"
#include "render/hotkeys.hpp"

namespace vkit {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using Change = Fingers::Change;
using Source = Fingers::Source;

std::string all_hotkeys(int switches, int columns) {
    const Hotkeys hotkeys(switches, columns);
    std::string keys;
    for (int index = 0; index < switches; ++index) {
        keys += hotkeys.key_of(index);
        EXPECT_EQ(hotkeys.switch_of(keys.back()), index);
    }
    return keys;
}

TEST(Hotkeys, LieOnTheKeyboardAsTheSwitchesDoOnThePanel) {
    EXPECT_EQ(all_hotkeys(1, 1), "1");
    EXPECT_EQ(all_hotkeys(2, 2), "12");
    EXPECT_EQ(all_hotkeys(16, 4), "1234QWERASDFZXCV");
    EXPECT_EQ(all_hotkeys(16, 8), "12345678QWERTYUI");
}

TEST(Hotkeys, FoldAPanelThatTheKeyboardCannotHold) {
    EXPECT_EQ(all_hotkeys(16, 16), "12345678QWERTYUI");
    EXPECT_EQ(all_hotkeys(16, 2), "1234QWERASDFZXCV");
    EXPECT_EQ(all_hotkeys(16, 1), "1234QWERASDFZXCV");
}

TEST(Hotkeys, RunOutOnAPanelWithMoreSwitchesThanTheKeyboard) {
    const Hotkeys hotkeys(64, 4);
    EXPECT_EQ(hotkeys.key_of(31), ',');
    EXPECT_EQ(hotkeys.key_of(32), '\0');
    EXPECT_EQ(hotkeys.switch_of('\0'), std::nullopt);
}

TEST(Hotkeys, OtherKeysPressNothing) {
    EXPECT_EQ(Hotkeys(2, 2).switch_of('3'), std::nullopt);
    EXPECT_EQ(Hotkeys(16, 4).switch_of('T'), std::nullopt);
    EXPECT_EQ(Hotkeys(16, 4).switch_of('\0'), std::nullopt);
}

TEST(Fingers, ATapLastsForAScanOfTheSlowestFirmwareToo) {
    Fingers fingers;
    fingers.hold(0, Fingers::Source::mouse, true);
    fingers.hold(0, Fingers::Source::mouse, false);
    EXPECT_THAT(fingers.take_changes(0s, 100ms, false), ElementsAre(Change{0, true}));
    EXPECT_THAT(fingers.take_changes(0s, 100ms, false), IsEmpty());
    EXPECT_THAT(fingers.take_changes(100ms, 100ms, false), IsEmpty());
    EXPECT_THAT(fingers.take_changes(125ms, 100ms, false), ElementsAre(Change{0, false}));
}

TEST(Fingers, AnInstantTapOutlastsAScan) {
    Fingers fingers;
    fingers.hold(1, Source::mouse, true);
    fingers.hold(1, Source::mouse, false);
    EXPECT_THAT(fingers.take_changes(0s, 20ms, false), ElementsAre(Change{1, true}));
    // The hold counts from the first time that was read after the press.
    EXPECT_THAT(fingers.take_changes(1s, 20ms, false), IsEmpty());
    EXPECT_THAT(fingers.take_changes(1s + 20ms, 20ms, false), IsEmpty());
    EXPECT_TRUE(fingers.busy());
    EXPECT_THAT(fingers.take_changes(1s + 25ms, 20ms, false), ElementsAre(Change{1, false}));
}

TEST(Fingers, BothTapsOfADoubleTapArrive) {
    Fingers fingers;
    for (const bool down : {true, false, true, false}) {
        fingers.hold(0, Source::keyboard, down);
    }
    std::string states;
    for (Time now = 0s; fingers.busy(); now += 10ms) {
        for (const Change& change : fingers.take_changes(now, 20ms, false)) {
            states += change.closed ? "down " : "up ";
        }
    }
    EXPECT_EQ(states, "down up down up ");
}

TEST(Fingers, TapsDoNotPileUpAndTheLastStateWins) {
    Fingers fingers;
    for (int count = 0; count <= 1000; ++count) {
        fingers.hold(0, Source::keyboard, count % 2 == 0);
    }
    const auto changes = fingers.take_changes(0s, 20ms, true);
    EXPECT_LE(changes.size(), 8);
    EXPECT_TRUE(changes.back().closed);
}

TEST(Fingers, NothingWaitsWhilePaused) {
    Fingers fingers;
    fingers.hold(0, Source::mouse, true);
    EXPECT_THAT(fingers.take_changes(1s, 20ms, true), ElementsAre(Change{0, true}));
    fingers.hold(0, Source::mouse, false);
    EXPECT_THAT(fingers.take_changes(1s, 20ms, true), ElementsAre(Change{0, false}));
    EXPECT_FALSE(fingers.busy());
}

TEST(Fingers, TimeTurningBackDoesNotJamAKey) {
    Fingers fingers;
    fingers.hold(0, Source::mouse, true);
    fingers.take_changes(1h, 20ms, false);
    fingers.take_changes(1h, 20ms, false);
    fingers.hold(0, Source::mouse, false);
    fingers.take_changes(0s, 20ms, false);
    EXPECT_THAT(fingers.take_changes(25ms, 20ms, false), ElementsAre(Change{0, false}));
}

TEST(Fingers, AKeyIsDownWhileAnythingHoldsIt) {
    Fingers fingers;
    fingers.hold(0, Source::keyboard, true);
    fingers.hold(5, Source::keyboard, true);
    fingers.toggle_latch(5);
    EXPECT_THAT(fingers.take_changes(0s, 20ms, true),
                ElementsAre(Change{0, true}, Change{5, true}));
    fingers.lift_all(Source::keyboard);
    EXPECT_THAT(fingers.take_changes(0s, 20ms, true), ElementsAre(Change{0, false}));
    fingers.toggle_latch(5);
    EXPECT_THAT(fingers.take_changes(0s, 20ms, true), ElementsAre(Change{5, false}));
}

}  // namespace
}  // namespace vkit
