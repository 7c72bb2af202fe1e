#include "pty/line_format.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

namespace vkit::pty {
namespace {

std::string heard(std::string_view hex, const LineFormat& sender, const LineFormat& receiver) {
    return to_hex(resample(parse_hex(hex), sender, receiver), " ");
}

TEST(LineFormat, RatesWithinThreePercentAgree) {
    EXPECT_TRUE(rates_agree(117647, 115200));  // a 16 MHz microcontroller's nearest
    EXPECT_FALSE(rates_agree(128000, 115200));
    EXPECT_FALSE(rates_agree(57600, 115200));
}

TEST(LineFormat, OnlyStopBitsMayDiffer) {
    EXPECT_TRUE(formats_agree({.baud = 9600, .stop_bits = 2}, {9600}));
    EXPECT_FALSE(formats_agree({.baud = 9600, .data_bits = 7}, {9600}));
    EXPECT_FALSE(formats_agree({.baud = 9600, .parity = LineFormat::Parity::even}, {9600}));
}

RC_GTEST_PROP(Resample, RatesThatAgreePassEveryByte, (const Bytes& bytes)) {
    const int baud = *rc::gen::inRange(111'744, 118'657);
    RC_ASSERT(rates_agree(baud, 115200));
    RC_ASSERT(resample(bytes, {baud}, {115200}) == bytes);
    RC_ASSERT(resample(bytes, {115200}, {baud}) == bytes);
}

TEST(Resample, AReceiverTwiceAsFastSeesEachBitTwice) {
    // 01 is 0 10000000 1 on the line. After the start bit, the receiver samples 0 11 00 00 0.
    // The line then stays low until the stop bit, so there is no second start.
    EXPECT_EQ(heard("01", {57600}, {115200}), "06");
    // 55 is 0 10101010 1: first 0 11 00 11 0, then from the next falling edge 0 11 00 11 1.
    EXPECT_EQ(heard("55", {57600}, {115200}), "66 E6");
}

TEST(Resample, AMuchFasterReceiverTakesEachLowRunForAZero) {
    EXPECT_EQ(heard("01", {9600}, {115200}), "00 00");
    EXPECT_EQ(heard("55", {9600}, {115200}), "00 00 00 00 00");
}

TEST(Resample, AReceiverHalfAsFastSeesEverySecondBit) {
    // Its start is the sender's bit 0, then come bits 2, 4 and 6, the stop bit and the idle line.
    EXPECT_EQ(heard("10", {115200}, {57600}), "FA");
}

TEST(Resample, AStartBitThatIsTooShortIsIgnored) {
    EXPECT_EQ(heard("FF", {115200}, {9600}), "");
}

TEST(Resample, AParityBitTakesThePlaceOfTheEighth) {
    const LineFormat seven_even{9600, 7, LineFormat::Parity::even};
    EXPECT_EQ(heard("01 03", seven_even, {9600}), "81 03");
    EXPECT_EQ(heard("81 03", {9600}, seven_even), "01 03");
}

TEST(Resample, CopesWithExtremeRates) {
    EXPECT_EQ(heard("55", {1}, {2'147'483'647}), "00 00 00 00 00");
    EXPECT_EQ(heard("55", {2'147'483'647}, {1}), "");
}

}  // namespace
}  // namespace vkit::pty
