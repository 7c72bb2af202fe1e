#include <gmock/gmock.h>

#include "core/error.hpp"
#include "rig/look_ahead.hpp"
#include "session/row_queue.hpp"
#include "support/desk.hpp"
#include "test_bench.hpp"

namespace vkit::test {
namespace {

using testing::HasSubstr;

/// What --fast-link does when the host has written `bytes`.
std::string fast_exchange(TestBench& kit, const std::string& bytes) {
    append(kit.cable.unread, parse_bytes(bytes));
    do {
        kit.bench.take_input();
    } while (!kit.bench.skip_host_wait());
    kit.bench.flush();
    return kit.cable.take_received();
}

TEST(ScreenNames, LastUntilAHostErasesTheFlash) {
    TestBench kit({.choice = {.kit = &find_kit("s02g1")}, .pace = {.paused = true}});
    kit.boot();
    EXPECT_NE(kit.bench.screen_name(1), "");
    kit.ask("21 55 AA 52 52");
    EXPECT_EQ(kit.bench.screen_name(1), "");
}

TEST(Bench, TakesNoMoreFromTheHostThanTheWireCanUse) {
    TestBench kit;
    kit.boot();
    kit.cable.unread.assign(100'000, 0x00);
    kit.advance(1000);
    // 11,520 bytes a second.
    EXPECT_EQ(100'000 - kit.cable.unread.size() - kit.bench.rig().unsent(), 11'520U);
    EXPECT_LE(kit.bench.rig().unsent(), 1024U);
}

TEST(Bench, SleepsThroughADownloadButWakesForEachByteThatItSends) {
    TestBench kit;
    kit.boot();
    kit.call("send", {{"bytes", image_download(1, 0) + " " + image_download(2, 0)}});
    std::vector<std::int64_t> wakes;
    int wakes_while_receiving = 0;
    while (kit.bench.rig().host_is_waiting()) {
        const Time wake = next_wake(kit.bench.rig());
        wakes.push_back(wake.count());
        wakes_while_receiving += kit.bench.rig().unsent() > 0 ? 1 : 0;
        while (!kit.bench.run_toward(wake)) {
        }
    }
    const std::vector<std::int64_t> sent = kit.call("read")["times_ns"];
    EXPECT_EQ(sent.size(), 4U);
    EXPECT_THAT(wakes, testing::IsSupersetOf(sent));
    EXPECT_LT(wakes_while_receiving, 1036 / 10);
}

TEST(FastLink, SkipsTheWireAndTheFlashAndNoMore) {
    TestBench kit;
    kit.boot();
    EXPECT_EQ(fast_exchange(kit, image_download(1, 0x0F)), "61 79");
    EXPECT_GT(kit.bench.now(), 30ms + 518 * 86'805ns);
    EXPECT_LT(kit.bench.now(), 85ms);
}

TEST(FastLink, InventsNoTimeoutForAHalfSentCommand) {
    TestBench kit;
    kit.boot();
    EXPECT_EQ(fast_exchange(kit, "27 4E"), "61");
    EXPECT_LT(kit.bench.now(), 33ms);
    EXPECT_EQ(fast_exchange(kit, R"("03")"), "79");
}

TEST(FastLink, InventsNoTimeoutWhileALongReplyDrains) {
    TestBench kit;
    kit.boot();
    fast_exchange(kit, R"(29 52 "0001" 27 4E)");
    fast_exchange(kit, R"("03")");
    EXPECT_EQ(kit.call("diagnostics"), Json::array());
    EXPECT_EQ(kit.call("screen", {{"switch", 1}})["brightness"], 3);
}

TEST(FastLink, ABurstBehindAnEraseStillOverflows) {
    TestBench kit;
    kit.boot();
    fast_exchange(kit, "21 55 AA 52 52 " + image_download(1, 0));
    EXPECT_EQ(kit.call("diagnostics").at(0)["code"], "rx-overflow");
}

TEST(FastLink, GivesTheSameBytesAtTheSameTimesAsPlainRunning) {
    const std::string burst = repeated(image_download(1, 0x33) + " ", 6) + R"(29 52 "0001")";
    TestBench fast;
    TestBench plain;
    fast.boot();
    plain.boot();
    fast_exchange(fast, burst);
    plain.call("send", {{"bytes", burst}});
    plain.advance(2000);
    EXPECT_EQ(fast.call("read"), plain.call("read"));
}

TEST(Bench, NotesOnceThatAnImageIsWaitingForItsRest) {
    TestBench kit(TestBench::blank("spi64x32"));
    const auto notes = std::make_shared<RowQueue>(std::vector{TrafficRow::Kind::note}, [] {});
    kit.bench.journal().add_listener(notes);
    kit.ask("55 00 00", 1000);
    kit.bench.do_chores();
    kit.bench.do_chores();
    const auto rows = notes->take().rows;
    ASSERT_EQ(rows.size(), 1U);
    EXPECT_THAT(rows[0].meaning, HasSubstr("waiting"));
    EXPECT_EQ(kit.call("status")["waiting"]["hex"], "550000");

    kit.call("deselect");
    EXPECT_EQ(kit.call("status")["waiting"], nullptr);
}

TEST(Bench, UnpluggingReachesThePort) {
    TestBench kit;
    kit.boot();
    kit.call("unplug");
    EXPECT_FALSE(kit.cable.plugged);
    kit.call("replug");
    EXPECT_TRUE(kit.cable.plugged);
}

TEST(SentBytes, KeepsTheNewestMebibyteWithItsTimes) {
    SentBytes sent;
    const std::int64_t count = SentBytes::capacity + 5;
    for (std::int64_t i = 0; i < count; ++i) {
        sent.add(low_byte(i), i * 100ns);
    }
    sent.add(0x61, 3ns);  // after a restore
    const SentBytes::Unpacked all = std::move(sent).unpack();
    EXPECT_EQ(all.dropped, 6U);
    ASSERT_EQ(all.bytes.size(), SentBytes::capacity);
    EXPECT_EQ(all.bytes.front(), 6);
    EXPECT_EQ(all.times.front(), 600ns);
    EXPECT_EQ(all.times.back(), 3ns);
}

// Going back.

BenchOptions paused_demo() {
    return {.pace = {.paused = true}};
}

Json whole_state(TestBench& kit) {
    return {kit.bench.now().count(), kit.call("screen", {{"switch", 1}}),
            kit.call("screen", {{"switch", 2}}), kit.call("inspect")};
}

TEST(Rewind, ReachesEveryMomentOfTheLastMinuteInAnyOrder) {
    TestBench kit(paused_demo());
    std::vector<Json> states;
    for (int i = 0; i < 40; ++i) {
        kit.call("click", {{"switch", 1 + i % 2}});
        kit.call("send", {{"bytes", "27 4E \"0" + std::to_string(i % 8) + '"'}});
        kit.advance(2345.678);
        states.push_back(whole_state(kit));
        kit.advance(1);
    }
    for (const int index : {20, 39, 16, 31, 17}) {
        kit.call("rewind", {{"time_ns", states[index][0]}});
        EXPECT_EQ(whole_state(kit), states[index]) << index;
    }
    EXPECT_THROW(kit.call("rewind", {{"time_ns", states[0][0]}}), InputError);
}

TEST(Rewind, ForgetsTheFutureOnceTheKitRuns) {
    TestBench kit;
    kit.advance(1000);
    kit.call("click", {{"switch", 1}});
    kit.read();
    kit.call("rewind", {{"time_ns", 500'000'000}});
    EXPECT_EQ(kit.call("history")["to_ns"], 1'100'000'000);
    kit.advance(100);
    EXPECT_EQ(kit.call("history")["to_ns"], 600'000'000);
    kit.advance(1000);
    kit.call("rewind", {{"time_ns", 1'040'000'000}});
    EXPECT_EQ(kit.call("switches")[0]["pressed"], false);
    EXPECT_EQ(kit.read(), "");
}

TEST(Rewind, NeedsAPausedKit) {
    TestBench kit;
    kit.call("resume");
    EXPECT_THAT(error_of<InputError>([&] { kit.call("rewind", {{"time_ns", 0}}); }),
                HasSubstr("pause"));
}

TEST(Snapshot, BringsBackMemoryAndClock) {
    TestBench kit;
    kit.boot();
    kit.call("snapshot", {{"name", "clean"}});
    kit.ask(image_download(1, 0x00));
    const Json first_byte{{"offset", 256}, {"size", 1}};
    EXPECT_EQ(kit.call("memory", first_byte)["hex"], "00");

    kit.call("restore", {{"name", "clean"}});
    EXPECT_EQ(kit.call("memory", first_byte)["hex"], "FF");
    EXPECT_EQ(kit.bench.now(), 30ms);
    EXPECT_EQ(kit.call("snapshots").dump(), R"([{"name":"clean","time_ns":30000000}])");
    EXPECT_THAT(error_of<InputError>([&] { kit.call("restore", {{"name", "clan"}}); }),
                HasSubstr("did you mean 'clean'"));
    kit.call("delete_snapshot", {{"name", "clean"}});
    EXPECT_THROW(kit.call("restore", {{"name", "clean"}}), InputError);
}

}  // namespace
}  // namespace vkit::test
