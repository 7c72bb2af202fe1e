#include "devices/lcd64x32.hpp"

#include <gmock/gmock.h>

#include "devices/spi_bench.hpp"
#include "support/property.hpp"

namespace vkit {
namespace {

using test::repeated;
using testing::HasSubstr;

class SpiSwitch : public testing::Test, public test::SpiBench<Lcd64x32> {
protected:
    SpiSwitch() : SpiBench(true) {}

    /// One clock, with SS low.
    void clock(bool data, Duration period = 1us) {
        chip.set_pins(now, {false, true, data});
        chip.set_pins(now += period, {false, false, data});
        chip.set_pins(now, {false, true, data});
    }

    void clock_bytes(std::string_view text) {
        for (const Byte byte : parse_bytes(text)) {
            for (int i = 7; i >= 0; --i) {
                clock(bit(byte, i));
            }
        }
    }
};

TEST_F(SpiSwitch, PowersUpOffAndAtItsDimmest) {
    EXPECT_EQ(chip.screen().pixels, Bitmap());
    EXPECT_EQ(chip.screen().backlight, Colour{});
    EXPECT_FLOAT_EQ(chip.screen().luminance, 1.F / 20);
}

TEST_F(SpiSwitch, AnImageAppearsWithItsLastByte) {
    ask("55" + repeated("FF", 256));
    clock_bytes("55" + repeated("00", 255));
    EXPECT_TRUE(chip.screen().pixels.dark(10, 0));
    clock_bytes("01");
    EXPECT_FALSE(chip.screen().pixels.dark(10, 0));
    EXPECT_TRUE(chip.screen().pixels.dark(0, 31));
}

TEST_F(SpiSwitch, EachColourHasFourLevels) {
    ask("40 6F");
    EXPECT_EQ(chip.screen().backlight, (Colour{0.25F, 0.5F, 1}));
}

TEST_F(SpiSwitch, HasEightLevelsOfBrightness) {
    const std::array shares{1 / 20.F, 1 / 10.F, 1 / 7.F, 1 / 5.F, 1 / 3.F, 1 / 2.F, 2 / 3.F, 1.F};
    for (int level = 0; level < 8; ++level) {
        ask("41" + hex_number(level << 5 | 0x1F, 2));
        EXPECT_EQ(chip.screen().level, level);
        EXPECT_FLOAT_EQ(chip.screen().luminance, shares[level]);
    }
}

TEST_F(SpiSwitch, ResetReturnsToThePowerUpState) {
    ask("40 FF 41 FF 55" + repeated("FF", 256) + "5E 03");
    EXPECT_EQ(chip.screen(), Lcd64x32().screen());
    EXPECT_EQ(complaint(), "");
}

TEST_F(SpiSwitch, IrregularDataIsConsumedAndHasNoEffect) {
    ask("40 C3 41 FF");
    const Screen before = chip.screen();
    for (const char* irregular : {"40 40", "41 E0", "5E 55", "99"}) {
        clock_bytes(irregular);
        EXPECT_THAT(complaint(), HasSubstr("ignored")) << irregular;
        EXPECT_FALSE(chip.in_command());
        EXPECT_EQ(chip.screen(), before);
    }
}

TEST_F(SpiSwitch, SsHighDiscardsAPartialCommand) {
    ask("55 FF FF");
    EXPECT_THAT(complaint(), HasSubstr("2 data bytes of command 55"));
    ask("40 C3");
    EXPECT_EQ(chip.screen().backlight, (Colour{1, 0, 0}));
}

TEST_F(SpiSwitch, SsHighIgnoresTheClock) {
    chip.write(parse_hex("40 C3"));
    chip.set_pins(now, {true, false, true});
    chip.set_pins(now, {true, true, true});
    EXPECT_EQ(chip.screen().backlight, Colour{});
    ask("40 33");
    EXPECT_EQ(chip.screen().backlight, (Colour{0, 1, 0}));
}

TEST_F(SpiSwitch, AStrayClockLeavesItOutOfStepUntilSsRises) {
    clock(true);
    clock_bytes("40 C3");
    EXPECT_EQ(chip.screen().backlight, Colour{});
    chip.set_pins(now, Lcd64x32::idle_pins);
    ask("40 C3");
    EXPECT_EQ(chip.screen().backlight, (Colour{1, 0, 0}));
}

TEST_F(SpiSwitch, SdoRepeatsSdiSixteenClocksLater) {
    EXPECT_EQ(ask("40 C3", 3), "40 C3 00");
}

TEST_F(SpiSwitch, ComplainsOfAClockAbove8MHz) {
    clock(true, 125ns);
    clock(true, 125ns);
    EXPECT_EQ(complaint(), "");
    clock(true, 100ns);
    EXPECT_THAT(complaint(), HasSubstr("8 MHz"));
}

TEST(SpiSwitchProperty, EdgesAndBytesAgree) {
    test::check_property(40, [] {
        test::SpiBench<Lcd64x32> by_edges(true);
        test::SpiBench<Lcd64x32> by_bytes(false);
        const auto likely = rc::gen::element<Byte>(0x55, 0x40, 0x41, 0x5E, 0x03, 0xFF, 0x7F, 0x12);
        for (int step = 0; step < 6; ++step) {
            const Bytes bytes = *rc::gen::container<Bytes>(test::pick(0, 400), likely);
            const bool stray_clock = test::pick(0, 3) == 0;
            for (auto* bench : {&by_edges, &by_bytes}) {
                bench->chip.set_pins(bench->now, {!stray_clock, true, true});
                bench->chip.set_pins(bench->now, {!stray_clock, false, true});
                bench->chip.set_pins(bench->now, {!stray_clock, true, true});
            }
            RC_ASSERT(by_edges.transact(bytes, 3) == by_bytes.transact(bytes, 3));
            RC_ASSERT(by_edges.chip.screen() == by_bytes.chip.screen());
            RC_ASSERT(by_edges.complaint() == by_bytes.complaint());
        }
    });
}

}  // namespace
}  // namespace vkit
