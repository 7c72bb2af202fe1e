// Attribute blocks at work: rulings K2, K4 to K8 and K15 to K17.
#include "controllers/kit_fixture.hpp"

namespace vkit::test {
namespace {

class KitLoops : public KitTest {};
VKIT_ON_BOTH_KITS(KitLoops);

TEST_P(KitLoops, ALoopStepsToItsEndAndStartsAgain) {
    install({{.address = 1, .end = 3, .timer1 = 20, .timer2 = 5}});
    EXPECT_EQ(until(350ms), "83 FF 00 02 83 FF 00 03 83 FF 00 01");
    EXPECT_EQ(warnings(), "");
}

TEST_P(KitLoops, TheMainLoopsStepsComeInTheManualsOrder) {
    install({{.address = 1, .end = 2, .timer1 = 120, .timer2 = 1},
             {.address = 2, .end = 3, .timer1 = 120, .timer2 = 1}});
    EXPECT_EQ(press(1), "81");
    until(115ms);
    board.set_contact(0, false, log);
    board.set_contact(1, true, log);
    EXPECT_EQ(until(130ms), "83 84 82 C1 FF 00 02 FE 00 03");
}

TEST_P(KitLoops, K2_TheReportedAddressCanBeAscii) {
    use_settings({"report-address=ascii"});
    EXPECT_EQ(ask("24"), wire(R"(61 11 FF "0001" FE "0002")"));
}

TEST_P(KitLoops, K4_ThePeriodIsExactWhateverTheOtherSwitchDoes) {
    install({{.address = 1, .end = 1, .timer1 = 13, .timer2 = 2},
             {.address = 2, .end = 2, .timer1 = 7, .timer2 = 3}});
    until(60s);
    int steps1 = 0;
    int steps2 = 0;
    for (const Event& event : log.events) {
        const auto* report = event.as<Report>();
        if (report != nullptr && (report->wire[0] == 0x83 || report->wire[0] == 0x84)) {
            const Time due = report->wire[0] == 0x83 ? ++steps1 * 26ms : ++steps2 * 21ms;
            ASSERT_EQ((event.time - booted) / 500us, due / 500us);
        }
    }
    EXPECT_EQ(steps1, 60'000 / 26);
    EXPECT_EQ(steps2, 60'000 / 21);
}

TEST_P(KitLoops, K4_AStepDelayedByACommandIsNotMadeUp) {
    install({{.address = 1, .end = 9, .timer1 = 30, .timer2 = 1}});
    send(level_command());
    EXPECT_EQ(until(100ms), "61");
    send(R"("01")");
    EXPECT_EQ(until(129ms), "79 83 FF 00 02");
    EXPECT_EQ(until(133ms), "83 FF 00 03");
}

TEST_P(KitLoops, K4_TheTimerUnitIsASetting) {
    use_settings({"timer-unit=0.5ms"});
    install({{.address = 1, .end = 9, .timer1 = 100, .timer2 = 1}});
    EXPECT_EQ(until(110ms), "83 FF 00 02 83 FF 00 03");
}

TEST_P(KitLoops, K4_AZeroProductExpiresAtEveryTick) {
    install({{.address = 1, .end = 1, .timer1 = 1, .jump1 = 1}});
    EXPECT_THAT(until(1s), testing::StartsWith("83 FF 00 01 83 FF 00 01"));
    EXPECT_EQ(times().back() - times().front(), (std::ssize(times()) - 1) * 500us);
    EXPECT_EQ(warnings(), "zero-timer");
    EXPECT_THAT(ask("26 51 5A"), testing::EndsWith("61 79"));
}

TEST_P(KitLoops, K5_TheFirstBlockRulesAndLaterOnesGiveOnlyTheirLedCodes) {
    install({{.address = 1, .end = 4, .timer1 = 100, .timer2 = 1, .press2 = 8, .on = 0xC3},
             {.address = 2, .end = 2, .press2 = 9, .jump1 = 9, .on = 0x33},
             {.address = 4, .on = 0x0F},
             {.address = 8},
             {.address = 9}});
    EXPECT_EQ(until(110ms), "83 FF 00 02");
    EXPECT_EQ(screen(1).backlight, green);
    EXPECT_EQ(press(1), "81 FE 00 08");
    EXPECT_EQ(until(210ms), "83 FF 00 03");
    EXPECT_EQ(screen(1).backlight, green);
    until(310ms);
    EXPECT_EQ(screen(1).backlight, blue);
    EXPECT_EQ(until(410ms), "83 FF 00 01");
    EXPECT_EQ(screen(1).backlight, red);
    EXPECT_EQ(warnings(), "");
}

TEST_P(KitLoops, K6_ALoopsEndMovesBothSwitches) {
    install({{.address = 1, .end = 1, .timer1 = 50, .timer2 = 1, .jump1 = 5, .jump2 = 6},
             {.address = 5},
             {.address = 6}});
    EXPECT_EQ(until(500ms), "83 FF 00 05 FE 00 06");
}

TEST_P(KitLoops, K6_ALoopRestartsUnlessItsOwnSwitchGetsAnAddress) {
    install({{.address = 2, .end = 3, .timer1 = 50, .timer2 = 1, .jump1 = 5, .jump2 = 6},
             {.address = 5}});
    EXPECT_EQ(until(210ms), repeated("84 FE 00 03 84 FF 00 05 FE 00 02 ", 2).substr(0, 65));
    EXPECT_EQ(warnings(), "no-attribute") << "once, not at each lap";
}

TEST_P(KitLoops, K6_EachPressAddressIsJudgedAlone) {
    install({{.address = 1, .press1 = 0x801, .press2 = 5}, {.address = 5}});
    EXPECT_EQ(press(1), "81 FE 00 05");
    EXPECT_EQ(warnings(), "no-attribute");
    EXPECT_EQ(release(1), "C1");
}

TEST_P(KitLoops, K7_AnAssignmentIsReportedEvenIfTheSameAndRestartsTheTimer) {
    install({{.address = 1, .end = 2, .timer1 = 100, .timer2 = 1, .press1 = 1}});
    until(50ms);
    EXPECT_EQ(press(1), "81 FF 00 01");  // scanned at 60 ms
    EXPECT_EQ(until(159ms), "");
    EXPECT_EQ(until(163ms), "83 FF 00 02");
}

TEST_P(KitLoops, K7_OfTwoAssignmentsInAPassTheLastIsReported) {
    install({{.address = 1, .press1 = 5, .press2 = 6},
             {.address = 2, .press1 = 8},
             {.address = 5},
             {.address = 6, .press1 = 7},
             {.address = 7},
             {.address = 8}});
    board.set_contact(0, true, log);
    EXPECT_EQ(press(2), "81 82 FF 00 07 FE 00 06");
}

TEST_P(KitLoops, K7_AnAssignmentCancelsAnExpiryNotYetReported) {
    install({{.address = 1, .end = 1, .timer1 = 50, .timer2 = 1, .jump1 = 5, .jump2 = 5},
             {.address = 2, .end = 3, .timer1 = 50, .timer2 = 1},
             {.address = 5}});
    EXPECT_EQ(until(200ms), "83 FF 00 05 FE 00 05");
}

TEST_P(KitLoops, K8_ABadEndAddressCountsUpTo07FF) {
    for (const int end : {0, 0x7FD, 0x800}) {
        ask("21 55 AA 52 52");
        install({{.address = 0x7FE, .end = end, .timer1 = 50, .timer2 = 1}, {.address = 2}});
        ask(R"(2D "07FE0002")");
        wait(110ms);
        EXPECT_EQ(read(), "83 FF 07 FF 83 FF 07 FE");
        EXPECT_EQ(warnings(), "loop-range");
    }
}

TEST_P(KitLoops, K15_OneTimerFlipsBothBacklightsEverySecond) {
    install({{.address = 1, .on = 0xC3, .off = 0x33}, {.address = 2, .on = 0x0F, .off = 0x03}});
    until(999ms);
    EXPECT_EQ(screen(1).backlight, red);
    EXPECT_EQ(screen(2).backlight, blue);
    until(1001ms);
    EXPECT_EQ(screen(1).backlight, green);
    EXPECT_EQ(screen(2).backlight, Colour{});
    until(2001ms);
    EXPECT_EQ(screen(1).backlight, red);
}

TEST_P(KitLoops, K15_CodesFrom2CWaitForAFlipOrAnImage) {
    EXPECT_EQ(ask(R"(2C "C3330FC3")"), "61 79");
    until(999ms);
    EXPECT_EQ(screen(1).backlight, white);
    until(1001ms);
    EXPECT_EQ(screen(1).backlight, green);
    EXPECT_EQ(screen(2).backlight, red);
    ask(R"(2C "0F0F0F0F" 2D "00030004")");
    EXPECT_EQ(screen(2).backlight, blue);

    use_settings({"backlight-update=at-once"});
    ask(R"(2C "C3330FC3")");
    EXPECT_EQ(screen(2).backlight, blue);
}

TEST_P(KitLoops, K16_OnlyTheS02G1MindsACodesLowBits) {
    ask(R"(2C "4040FFFF")");
    until(5s);
    EXPECT_EQ(screen(1).backlight, is_s02g1() ? white : red);
    EXPECT_EQ(warnings(), is_s02g1() ? "irregular-spi" : "");
}

TEST_P(KitLoops, K17_SwitchesAreScannedEvery12msAndNotDebounced) {
    until(1201ms);
    board.set_contact(0, true, log);
    until(1211ms);
    board.set_contact(0, false, log);
    EXPECT_EQ(until(1223ms), "");
    board.set_contact(0, true, log);
    until(1224100us);
    board.set_contact(0, false, log);
    EXPECT_EQ(until(1250ms), "81 C1");
    EXPECT_EQ(times()[0], booted + 1224500us + 86'805ns);
    EXPECT_EQ(times()[1] - times()[0], 12ms);
}

TEST_P(KitLoops, ABoardListsWhatIsStored) {
    ask(download_image(9, "00"));
    install({{.address = 1, .end = 3, .timer1 = 1, .timer2 = 99, .press2 = 9, .on = 0xC3}});
    const auto pages = board.pages();
    ASSERT_EQ(pages.size(), 2);
    EXPECT_EQ(pages[0].last_frame, 3);
    EXPECT_EQ(pages[0].backlight, red);
    EXPECT_EQ(pages[0].links.at(0).target, 9);
    EXPECT_EQ(pages[1].address, 9);
    EXPECT_FALSE(pages[1].backlight);
}

}  // namespace
}  // namespace vkit::test
