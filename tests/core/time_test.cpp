#include "core/time.hpp"

#include <gtest/gtest.h>

#include "core/error.hpp"

namespace vkit {
namespace {

TEST(Cadence, GathersNoErrorInAHundredYears) {
    const Cadence rows(1s, 20ms, 24);
    constexpr Duration century = std::chrono::years{100};
    EXPECT_EQ(rows.at(1), 1s + 833'333ns);
    EXPECT_EQ(rows.at(century / 20ms * 24), 1s + century);
    EXPECT_EQ(rows.index_after(1s + century), century / 20ms * 24 + 1);
}

TEST(Cadence, FindsTheFirstInstantThatIsLater) {
    const Cadence thirds(100ns, 10ns, 3);
    EXPECT_EQ(thirds.index_after(0ns), 0);
    for (Time time = 100ns; time < 140ns; ++time) {
        const std::int64_t index = thirds.index_after(time);
        EXPECT_GT(thirds.at(index), time);
        EXPECT_LE(thirds.at(index - 1), time);
    }
}

TEST(Duration, IsReadExactlyInEveryUnit) {
    EXPECT_EQ(parse_duration("7ns"), 7ns);
    EXPECT_EQ(parse_duration("86.805us"), 86'805ns);
    EXPECT_EQ(parse_duration(".5ms"), 500us);
    EXPECT_EQ(parse_duration("1.000000001s"), 1s + 1ns);
    EXPECT_EQ(parse_duration("1.5min"), 90s);
    EXPECT_EQ(parse_duration("24h"), 24h);
}

TEST(Duration, RefusesWhatIsNoDuration) {
    for (const char* text : {"", "5", "ms", ".s", "-1s", "1.2.3s", "1 s", "1e3s", "9999999h",
                             "99999999999999999999999ns"}) {
        EXPECT_THROW(parse_duration(text), InputError) << text;
    }
}

TEST(Duration, IsWrittenShortAndReadsBack) {
    EXPECT_EQ(format_duration(20'500us), "20.5ms");
    EXPECT_EQ(format_duration(0ns), "0s");
    for (const Duration value : {1ns, 999ns, 1'000'001ns, 3'600'000'000'001ns}) {
        EXPECT_EQ(parse_duration(format_duration(value)), value);
    }
}

}  // namespace
}  // namespace vkit
