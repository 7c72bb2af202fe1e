#include "devices/uart.hpp"

#include <gtest/gtest.h>

#include "support/desk.hpp"

namespace vkit {
namespace {

TEST(Uart, ASecondOfBytesTakesExactlyASecond) {
    for (const int baud : {9600, 57600, 115200}) {
        Observer nobody;
        UartLine line(baud, 0);
        line.send(0ns, Bytes(baud / 10));
        Time last{};
        while (!line.idle()) {
            last = line.next_arrival();
            line.take(Outputs(nobody, last));
        }
        EXPECT_EQ(last, 1s) << baud;
    }
}

TEST(Uart, AByteIsAStartBitEightBitsFromTheLowestAndAStopBit) {
    test::EventLog log;
    log.probed.add(SignalGroup::uart);
    UartLine line(10'000, 3);
    line.send(1ms, 0x61);
    EXPECT_EQ(line.next_arrival(), 2ms);
    EXPECT_EQ(line.take(Outputs(log, 2ms)), 0x61);
    EXPECT_EQ(log.edges, (std::vector<Edge>{{1000us, 3, false},
                                            {1100us, 3, true},
                                            {1200us, 3, false},
                                            {1600us, 3, true},
                                            {1800us, 3, false},
                                            {1900us, 3, true}}));
    EXPECT_EQ(line.next_arrival(), never);
}

}  // namespace
}  // namespace vkit
