// Two small display drivers, tested with no hardware.
#include <gtest/gtest.h>

#include <vkit/vkit.hpp>

#include "row_driver.hpp"
#include "spi_driver.hpp"

using namespace std::chrono_literals;

TEST(SpiDriver, PutsPixelsWhereTheyWerePlotted) {
    vkit::Display64x32 display;
    SpiDriver driver(display);
    driver.plot(0, 0);
    driver.plot(62, 31);
    driver.show();

    const vkit::Glass glass = display.glass();
    EXPECT_EQ(glass.rows.front(), "#" + std::string(63, '.'));
    EXPECT_EQ(glass.rows.back(), std::string(62, '.') + "#.");
    EXPECT_TRUE(display.diagnostics().empty());
}

TEST(SpiDriver, LightsTheBacklightUntilAReset) {
    vkit::Display64x32 display;
    SpiDriver driver(display);
    driver.set_colour(3, 2, 0);
    driver.set_brightness(5);
    EXPECT_EQ(display.glass().backlight, (std::array{1.0F, 0.5F, 0.0F}));
    EXPECT_EQ(display.glass().level, 5);

    driver.reset();
    EXPECT_EQ(display.glass().backlight, (std::array{0.0F, 0.0F, 0.0F}));
}

TEST(SpiDriver, WouldNeedDelaysOnAFasterProcessor) {
    vkit::Display64x32 display(10ns);
    SpiDriver(display).reset();

    const auto found = display.diagnostics();
    ASSERT_EQ(found.size(), 1U);
    EXPECT_EQ(found[0].code, "irregular-spi") << found[0].message;
}

class RowDriverTest : public testing::Test {
protected:
    void SetUp() override { chain.set_voltage(true); }

    /// Plays the timer interrupt.
    void tick(int count) {
        for (int i = 0; i < count; ++i) {
            const auto next = chain.now() + 500us;
            driver.on_tick();
            chain.advance(next - chain.now());
        }
    }

    vkit::Display36x24 chain{2};
    RowDriver<vkit::Display36x24, 2> driver{chain};
};

TEST_F(RowDriverTest, GivesEachModuleItsOwnPicture) {
    driver.plot(0, 0, 0);
    driver.plot(1, 35, 23);
    tick(24);

    EXPECT_TRUE(chain.glass(1).dark(0, 0));
    EXPECT_FALSE(chain.glass(1).dark(35, 23));
    EXPECT_FALSE(chain.glass(2).dark(0, 0));
    EXPECT_TRUE(chain.glass(2).dark(35, 23));
    EXPECT_TRUE(chain.diagnostics().empty());
}

TEST_F(RowDriverTest, ALateInterruptDarkensARow) {
    tick(24 + 6);
    chain.advance(400us);
    tick(1);

    EXPECT_GT(chain.glass().row_excess[5], 0.5F);
    EXPECT_LE(chain.glass().row_excess[4], 0.0F);
}

TEST_F(RowDriverTest, MustNotStopWithTheVoltageOn) {
    tick(24);
    chain.advance(1s);

    const auto found = chain.diagnostics();
    ASSERT_EQ(found.size(), 1U);
    EXPECT_EQ(found[0].code, "lcd-stalled") << found[0].message;
}
