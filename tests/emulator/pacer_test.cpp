#include "emulator/pacer.hpp"

#include <gtest/gtest.h>

namespace vkit {
namespace {

const WallTime wall_start{1000s};

Pacer pacer_at(double speed) {
    Pacer pacer;
    pacer.restart(wall_start, 0ns, speed);
    return pacer;
}

TEST(Pacer, LateWakeUpsAddNoDrift) {
    Pacer pacer = pacer_at(1);
    Time now{};
    for (Duration wall = 0ns; wall < 10min; wall += 7'654'321ns) {
        now = pacer.target(wall_start + wall, now, false);
    }
    EXPECT_EQ(pacer.target(wall_start + 10min, now, false), 10min);
}

TEST(Pacer, ADeadlineIsDueAtItsWallTime) {
    for (const double speed : {0.001, 0.3, 1.0, 7.0, 1000.0}) {
        Pacer pacer = pacer_at(speed);
        const Time deadline = 20'086'805ns;
        const WallTime due = pacer.wall_time_of(deadline);
        EXPECT_GE(pacer.target(due, 0ns, false), deadline) << speed;
        EXPECT_LT(pacer.target(due - 1us, 0ns, false), deadline) << speed;
    }
}

TEST(Pacer, AStallInMidCommandIsMadeUpOnlyAfterTheCommand) {
    Pacer pacer = pacer_at(1);
    EXPECT_EQ(pacer.target(wall_start + 1s, 5ms, true), 15ms);
    EXPECT_EQ(pacer.target(wall_start + 1s + 3ms, 15ms, true), 18ms);
    EXPECT_EQ(pacer.wall_time_of(20ms), wall_start + 1s + 5ms);
    EXPECT_EQ(pacer.target(wall_start + 1s + 6ms, 18ms, false), 1s + 6ms);
}

TEST(Pacer, AKitThatCannotKeepUpGivesUpItsBacklog) {
    Pacer pacer = pacer_at(1);
    pacer.fell_short(wall_start + 2s, 1s);
    EXPECT_EQ(pacer.target(wall_start + 2s, 1s, false), 2s);
    pacer.fell_short(wall_start + 1h, 2s);
    EXPECT_EQ(pacer.target(wall_start + 1h + 1s, 2s, false), 3s);
}

TEST(Pacer, ExtremeSpeedsDoNotOverflow) {
    EXPECT_EQ(pacer_at(1e9).target(wall_start + 24h, 0ns, false), end_of_time);
    EXPECT_GT(pacer_at(1e-6).wall_time_of(end_of_time), wall_start + 24h);
}

}  // namespace
}  // namespace vkit
