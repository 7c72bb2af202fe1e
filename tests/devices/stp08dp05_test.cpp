#include "devices/stp08dp05.hpp"

#include <gtest/gtest.h>

namespace vkit {
namespace {

TEST(LedLatch, OutputsChangeOnlyWithLe) {
    Stp08dp05 latch;
    for (int i = 7; i >= 0; --i) {
        latch.set_pins({.sdi = bit(0x82, i)});
        latch.set_pins({.sdi = bit(0x82, i), .clk = true});
    }
    EXPECT_FALSE(latch.lit(1));
    latch.set_pins({.le = true});
    for (int output = 0; output < 8; ++output) {
        EXPECT_EQ(latch.lit(output), output == 1 || output == 7);
    }
}

}  // namespace
}  // namespace vkit
