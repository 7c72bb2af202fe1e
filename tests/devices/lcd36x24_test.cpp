#include "devices/lcd36x24.hpp"

#include <gtest/gtest.h>

#include "support/property.hpp"

namespace vkit {
namespace {

/// Two modules in a chain, driven at their pins.
class Chain {
public:
    Chain() {
        first.set_voltage(now, true);
        second.set_voltage(now, true);
    }

    /// Shifts `count` bits, the highest first.
    void shift(std::uint64_t bits, int count = 40) {
        for (int i = count - 1; i >= 0; --i) {
            drive({.din = bit(bits, i), .scp = true});
            drive({.din = bit(bits, i), .scp = false});
        }
        drive({});
    }

    /// Latches the register, and leaves it driven for `time`.
    void latch(bool first_line, Duration time = 500us) {
        drive({.lp = true, .flm = first_line});
        drive({.flm = first_line});
        now += time;
    }

    std::optional<WarningCode> complaint() {
        const auto warning = first.take_complaint();
        return warning ? std::optional(warning->code) : std::nullopt;
    }

    Lcd36x24 first;
    Lcd36x24 second;
    Time now{};
    Duration half_clock = 100ns;

private:
    void drive(Lcd36x24::Pins pins) {
        Lcd36x24::Pins passed_on = pins;
        passed_on.din = first.dout();
        first.set_pins(now, pins);
        second.set_pins(now, passed_on);
        now += half_clock;
    }
};

class Module : public testing::Test, public Chain {};

TEST_F(Module, TheFifthBitIsTheRightmostPixelAndTheFortiethTheLeftmost) {
    shift(0b11111, 5);
    shift(0, 35);
    latch(true);
    shift(1);
    latch(false);
    const auto rows = first.screen().pixels.text_rows();
    EXPECT_EQ(rows[0], std::string(35, '.') + "#");
    EXPECT_EQ(rows[1], "#" + std::string(35, '.'));
}

TEST_F(Module, TheFirstFortyBitsEndInTheLastModule) {
    shift(0b01);
    shift(0b10);
    latch(true);
    EXPECT_EQ(second.screen().pixels.row(0), 0b01);
    EXPECT_EQ(first.screen().pixels.row(0), 0b10);
}

TEST_F(Module, FlmReturnsToTheFirstRow) {
    shift(1);
    latch(true);
    latch(false);
    shift(2);
    latch(true);
    EXPECT_EQ(first.screen().pixels.row(0), 2);
    EXPECT_EQ(first.screen().pixels.row(1), 1);
    EXPECT_EQ(first.screen().pixels.row(2), 0);
}

TEST_F(Module, ALongerRowLooksDarker) {
    for (int row = 0; row <= 24; ++row) {
        latch(row % 24 == 0, row == 5 ? 1000us : 500us);
    }
    EXPECT_GT(first.screen().row_excess[5], 0.8F);
    EXPECT_LE(first.screen().row_excess[6], 0);
    EXPECT_EQ(complaint(), std::nullopt);
}

TEST_F(Module, SlowRowsFlicker) {
    latch(true, 1300us);
    latch(false);
    EXPECT_EQ(complaint(), WarningCode::lcd_timing);
}

TEST_F(Module, AStalledRefreshWarnsOnceAfter100ms) {
    latch(true, 0ns);
    first.advance(now + 99ms);
    EXPECT_EQ(complaint(), std::nullopt);
    first.advance(now + 100ms);
    EXPECT_EQ(complaint(), WarningCode::lcd_stalled);
    first.advance(now + 1s);
    EXPECT_EQ(complaint(), std::nullopt);
}

TEST_F(Module, WithoutVoltageTheGlassIsClearAndSafe) {
    shift(1);
    latch(true);
    first.set_voltage(now, false);
    latch(true, 1s);
    first.advance(now);
    EXPECT_EQ(first.screen().pixels, Bitmap(Resolution::lcd36x24));
    EXPECT_EQ(complaint(), std::nullopt);
}

TEST_F(Module, ComplainsOfAClockAbove6MHz) {
    half_clock = 50ns;
    shift(0, 2);
    EXPECT_EQ(complaint(), WarningCode::lcd_timing);
}

TEST(ModuleProperty, EdgesAndWholeRowsAgree) {
    test::check_property(30, [] {
        Chain chain;
        Chain whole;
        for (int step = 0; step < 60; ++step) {
            const auto bits = *rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>());
            const bool first_line = test::pick(0, 20) == 0;
            chain.shift(bits);
            whole.second.shift_row(whole.first.shift_row(bits));
            whole.first.latch(chain.now + chain.half_clock, first_line);
            whole.second.latch(chain.now + chain.half_clock, first_line);
            chain.latch(first_line, 1us * test::pick(100, 1500));
            RC_ASSERT(chain.first.screen() == whole.first.screen());
            RC_ASSERT(chain.second.screen() == whole.second.screen());
        }
    });
}

}  // namespace
}  // namespace vkit
