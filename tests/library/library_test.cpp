#include <gmock/gmock.h>

#include "vkit/vkit.hpp"

// Only the public headers are included: this is a user's program.
namespace {

using namespace std::chrono_literals;
using testing::Each;
using testing::ElementsAre;
using testing::Field;
using testing::HasSubstr;
using testing::ThrowsMessage;
using vkit::bytes;

auto has_code(const char* code) {
    return Field(&vkit::Diagnostic::code, code);
}

vkit::VirtualKit booted(const char* name) {
    vkit::VirtualKit kit(name);
    kit.advance(100ms);
    kit.read();
    return kit;
}

TEST(VirtualKit, BootsBlank) {
    vkit::VirtualKit kit;
    kit.advance(100ms);
    EXPECT_EQ(kit.now(), 100ms);
    EXPECT_EQ(kit.read(), bytes(R"(11 FF "0001" FE "0002")"));
    EXPECT_EQ(kit.read(), bytes(""));
    EXPECT_THAT(kit.glass(2).rows, Each(std::string(64, '#')));
    EXPECT_THAT(kit.glass(2).backlight, Each(1.0F));
}

TEST(VirtualKit, RunsUntilACommandIsAnswered) {
    vkit::VirtualKit kit = booted("s02g1");
    kit.send(bytes("26 52 58"));
    EXPECT_FALSE(kit.advance_until_answered(1ms));
    EXPECT_TRUE(kit.advance_until_answered());
    EXPECT_EQ(kit.read(), bytes(R"(61 52 "S02G1" "10" 79)"));
    EXPECT_LT(kit.now(), 110ms);
}

TEST(VirtualKit, ReportsPressesAndExplainsRefusals) {
    vkit::VirtualKit kit = booted("S02G1");
    kit.press(2);
    kit.advance(20ms);
    kit.release(2);
    kit.advance(20ms);
    kit.send(bytes(R"(27 4E "09")"));
    kit.advance_until_answered();
    EXPECT_EQ(kit.read(), bytes("82 C2 61 6E"));
    EXPECT_THAT(kit.diagnostics(), ElementsAre(has_code("bad-data")));
    EXPECT_THAT(kit.diagnostics(), ElementsAre());
}

TEST(VirtualKit, ACopyIsASnapshot) {
    vkit::VirtualKit kit = booted("s0205");
    const vkit::VirtualKit snapshot = kit;
    kit.send(bytes(R"(27 4F "01")"));
    kit.advance(1s);
    EXPECT_EQ(kit.glass(1).level, 1);
    kit = snapshot;
    EXPECT_EQ(kit.glass(1).level, 4);
    EXPECT_EQ(kit.now(), 100ms);
}

TEST(VirtualKit, TakesSettingsAndPowerCycles) {
    vkit::VirtualKit kit("s02g1", {"report-address=raw"});
    kit.advance(100ms);
    kit.read();
    kit.power_cycle();
    kit.advance(100ms);
    EXPECT_EQ(kit.read(), bytes("11 FF 00 01 FE 00 02"));
}

TEST(VirtualKit, RunsFirmwareOnePointNine) {
    vkit::VirtualKit kit("s0205", {"firmware=1.9"});
    kit.advance(100ms);
    kit.read();
    kit.send(bytes("24"));
    EXPECT_TRUE(kit.advance_until_answered());
    EXPECT_EQ(kit.read(), bytes(R"(FF "0001" FE "0002" 11)"));
    EXPECT_THROW(vkit::VirtualKit("s0205", {"firmware=1.9", "reboot-ack=no"}),
                 std::invalid_argument);
}

TEST(VirtualKit, TheC1603BeepsWhileAKeyIsHeld) {
    vkit::VirtualKit kit = booted("c1603");
    EXPECT_EQ(kit.switch_count(), 16);
    EXPECT_FALSE(kit.buzzing());
    kit.press(16);
    kit.advance(50ms);
    EXPECT_TRUE(kit.buzzing());
}

TEST(Library, BadArgumentsThrowStandardExceptions) {
    const auto refuses = [](const char* text) {
        return ThrowsMessage<std::invalid_argument>(HasSubstr(text));
    };
    vkit::VirtualKit kit;
    EXPECT_THAT([] { return vkit::VirtualKit("s02g2"); }, refuses("unknown kit"));
    EXPECT_THAT([] { return vkit::VirtualKit("s02g1", {"colour=red"}); }, refuses("colour"));
    EXPECT_THAT([&] { kit.press(0); }, refuses("no switch 0"));
    EXPECT_THAT([&] { kit.glass(3); }, refuses("no switch 3"));
    EXPECT_THAT([&] { kit.advance(-1ns); }, refuses("negative"));
    EXPECT_THAT([&] { kit.advance(std::chrono::nanoseconds::max()); }, refuses("200 years"));
    EXPECT_THAT([] { return vkit::Display36x24(0); }, refuses("1 to 256"));
    EXPECT_THAT([] { vkit::Display36x24(2).glass(3); }, refuses("no module 3"));
    EXPECT_THROW(bytes("2"), std::invalid_argument);
}

TEST(Display64x32, EchoesSixteenClocksLater) {
    vkit::Display64x32 display;
    display.set_ss(false);
    display.transfer(0x40);
    display.transfer(0xC3);
    EXPECT_EQ(display.transfer(0x41), 0x40);
    EXPECT_EQ(display.transfer(0xFF), 0xC3);
    EXPECT_THAT(display.glass().backlight, ElementsAre(1, 0, 0));
    EXPECT_EQ(display.glass().level, 7);
    EXPECT_THAT(display.diagnostics(), ElementsAre());
}

TEST(Display64x32, SaysThatDeselectingDroppedAnImage) {
    vkit::Display64x32 display;
    display.set_ss(false);
    display.transfer(0x55);
    display.transfer(0xFF);
    display.advance(1s);
    display.set_ss(true);
    EXPECT_THAT(display.glass().rows, Each(std::string(64, '.')));
    const auto found = display.diagnostics();
    ASSERT_THAT(found, ElementsAre(has_code("irregular-spi")));
    EXPECT_EQ(found[0].time, display.now());
}

TEST(Display64x32, KeepsAThousandDiagnostics) {
    vkit::Display64x32 display;
    display.set_ss(false);
    for (int i = 0; i < 1100; ++i) {
        display.transfer(0x00);
    }
    EXPECT_EQ(display.diagnostics().size(), 1000U);
}

TEST(Display36x24, TheFirstBitsEndInTheLastModule) {
    vkit::Display36x24 chain(2);
    chain.set_voltage(true);
    for (const std::uint8_t byte : bytes("08 00 00 00 00  00 00 00 00 01")) {
        chain.transfer(byte);
    }
    chain.set_flm(true);
    chain.set_lp(true);
    chain.set_lp(false);
    EXPECT_EQ(chain.glass(1).rows[0], "#" + std::string(35, '.'));
    EXPECT_EQ(chain.glass(2).rows[0], std::string(35, '.') + "#");
    EXPECT_EQ(chain.transfer(0), 0x08);
}

TEST(Display36x24, AStallIsReportedOnceAndOnlyWithTheVoltageOn) {
    vkit::Display36x24 chain(3);
    chain.advance(1s);
    EXPECT_THAT(chain.diagnostics(), ElementsAre());
    chain.set_voltage(true);
    chain.advance(1s);
    EXPECT_THAT(chain.diagnostics(), ElementsAre(has_code("lcd-stalled")));
}

}  // namespace
