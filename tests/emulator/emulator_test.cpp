#include <gmock/gmock.h>

#include "faults/look_ahead.hpp"
#include "support/desk.hpp"
#include "test_emulator.hpp"

namespace vkit::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// What --fast-link does when the host has written `bytes`.
std::string fast_exchange(TestEmulator& kit, const std::string& bytes) {
    append(kit.cable.unread, parse_bytes(bytes));
    do {
        kit.emulator.line().take_input();
    } while (!kit.emulator.scheduler().skip_host_wait());
    kit.emulator.flush();
    return kit.cable.take_received();
}

TEST(Emulator, TakesNoMoreFromTheHostThanTheWireCanUse) {
    TestEmulator kit;
    kit.boot();
    kit.cable.unread.assign(100'000, 0x00);
    kit.advance(1000ms);
    // 11,520 bytes a second.
    EXPECT_EQ(100'000 - kit.cable.unread.size() - kit.emulator.hardware().unsent(), 11'520U);
    EXPECT_LE(kit.emulator.hardware().unsent(), 1024U);
}

TEST(Emulator, SleepsThroughADownloadButWakesForEachByteThatItSends) {
    TestEmulator kit;
    kit.boot();
    kit.send(image_download(1, 0) + " " + image_download(2, 0));
    std::vector<Time> wakes;
    int wakes_while_receiving = 0;
    while (kit.emulator.hardware().host_is_waiting()) {
        const Time wake = next_wake(kit.emulator.hardware());
        wakes.push_back(wake);
        wakes_while_receiving += kit.emulator.hardware().unsent() > 0 ? 1 : 0;
        while (!kit.emulator.scheduler().run_toward(wake)) {
        }
    }
    const std::vector<Time> sent = kit.emulator.journal().take_sent().unpack().times;
    EXPECT_EQ(sent.size(), 4U);
    EXPECT_THAT(wakes, testing::IsSupersetOf(sent));
    EXPECT_LT(wakes_while_receiving, 1036 / 10);
}

TEST(FastLink, SkipsTheWireAndTheFlashAndNoMore) {
    TestEmulator kit;
    kit.boot();
    EXPECT_EQ(fast_exchange(kit, image_download(1, 0x0F)), "61 79");
    EXPECT_GT(kit.emulator.now(), 30ms + 518 * 86'805ns);
    EXPECT_LT(kit.emulator.now(), 85ms);
}

TEST(FastLink, InventsNoTimeoutForAHalfSentCommand) {
    TestEmulator kit;
    kit.boot();
    EXPECT_EQ(fast_exchange(kit, "27 4E"), "61");
    EXPECT_LT(kit.emulator.now(), 33ms);
    EXPECT_EQ(fast_exchange(kit, R"("03")"), "79");
}

TEST(FastLink, InventsNoTimeoutWhileALongReplyDrains) {
    TestEmulator kit;
    kit.boot();
    fast_exchange(kit, R"(29 52 "0001" 27 4E)");
    fast_exchange(kit, R"("03")");
    EXPECT_EQ(kit.emulator.journal().warning_count(), 0U);
    EXPECT_EQ(kit.emulator.board().screen(0).level, 3);
}

TEST(FastLink, ABurstBehindAnEraseStillOverflows) {
    TestEmulator kit;
    kit.boot();
    fast_exchange(kit, "21 55 AA 52 52 " + image_download(1, 0));
    EXPECT_EQ(kit.emulator.journal().take_diagnostics().at(0).warning.code,
              WarningCode::rx_overflow);
}

TEST(FastLink, GivesTheSameBytesAtTheSameTimesAsPlainRunning) {
    const std::string burst = repeated(image_download(1, 0x33) + " ", 6) + R"(29 52 "0001")";
    TestEmulator fast;
    TestEmulator plain;
    fast.boot();
    plain.boot();
    fast_exchange(fast, burst);
    plain.send(burst);
    plain.advance(2000ms);
    const SentBytes::Unpacked expected = plain.emulator.journal().take_sent().unpack();
    const SentBytes::Unpacked actual = fast.emulator.journal().take_sent().unpack();
    EXPECT_EQ(actual.bytes, expected.bytes);
    EXPECT_EQ(actual.times, expected.times);
}

TEST(Emulator, NotesOnceThatAnImageIsWaitingForItsRest) {
    TestEmulator kit(TestEmulator::blank("spi64x32"));
    kit.ask("55 00 00", 1s);
    kit.emulator.do_deferred_work();
    kit.emulator.do_deferred_work();
    EXPECT_THAT(kit.rows->meanings(TrafficRow::Kind::note), ElementsAre(HasSubstr("waiting")));
}

TEST(Emulator, UnpluggingReachesThePort) {
    TestEmulator kit;
    kit.boot();
    kit.emulator.timeline().apply(parse_fault("unplug"));
    kit.emulator.flush();
    EXPECT_FALSE(kit.cable.plugged);
    kit.emulator.timeline().apply(parse_fault("unplug:off"));
    kit.emulator.flush();
    EXPECT_TRUE(kit.cable.plugged);
}

TEST(SentBytes, KeepsTheNewestMebibyteWithItsTimes) {
    SentBytes sent;
    const std::int64_t count = SentBytes::capacity + 10'000;
    for (std::int64_t i = 0; i < count; ++i) {
        sent.add(low_byte(i), i * 100ns);
    }
    sent.add(0x61, 3ns);  // after a restore
    const SentBytes::Unpacked all = sent.unpack();
    EXPECT_EQ(all.dropped, 10'001U);
    ASSERT_EQ(all.bytes.size(), SentBytes::capacity);
    EXPECT_EQ(all.bytes.front(), low_byte(10'001));
    EXPECT_EQ(all.times.front(), 10'001 * 100ns);
    EXPECT_EQ(all.times.back(), 3ns);
}

}  // namespace
}  // namespace vkit::test
