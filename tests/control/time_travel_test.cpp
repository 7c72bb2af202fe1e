// What a rewind or a restore may change, and what it may not.
#include <gmock/gmock.h>

#include "control/test_requester.hpp"
#include "media/files.hpp"
#include "support/paths.hpp"

namespace vkit::test {
namespace {

/// A kit whose flash file holds an image that the host stored after `before`.
class TimeTravel : public testing::Test {
protected:
    static constexpr Time before = 35ms;
    static constexpr const char* erase = "21 55 AA 52 52";

    EmulatorOptions options() const {
        EmulatorOptions options = TestEmulator::blank();
        options.flash = folder.path() / "kit.flash";
        return options;
    }
    void host_writes(const std::string& bytes) {
        append(kit.cable.unread, parse_bytes(bytes));
        kit.with_emulator([](Emulator& emulator) { emulator.line().take_input(); });
    }
    void store_image() {
        kit.boot();
        kit.advance(10ms);
        host_writes(image_download(1, 0x5A));
        kit.advance(100ms);
        ASSERT_EQ(kit.cable.take_received(), "61 79");
    }
    void rewind(Time time) { kit.call("rewind", {{"time_ns", time.count()}}); }
    bool file_holds_image() const {
        const Bytes file = read_file(folder.path() / "kit.flash", 4 * mebibyte);
        return !std::ranges::search_n(file, 256, Byte{0x5A}).empty();
    }

    ScratchFolder folder;
    TestRequester kit{options()};
};

TEST_F(TimeTravel, AHostsBytesWaitWhileThePastIsOnShow) {
    store_image();
    const Time present = kit.emulator.now();
    rewind(before);
    host_writes("01");
    EXPECT_TRUE(kit.emulator.timeline().rewound());
    EXPECT_TRUE(file_holds_image());

    rewind(present);
    kit.advance(10ms);
    EXPECT_EQ(kit.cable.take_received(), "61");
    EXPECT_TRUE(file_holds_image());
}

TEST_F(TimeTravel, GoingOnFromThePastChangesTheFileAndAnswersTheHost) {
    store_image();
    rewind(before);
    host_writes("01");
    kit.call("advance", {{"ms", 10}});
    EXPECT_EQ(kit.cable.take_received(), "61");
    EXPECT_FALSE(file_holds_image());
}

TEST_F(TimeTravel, ASnapshotOfThePastChangesNothingThoughTheKitIsRecorded) {
    const auto recording = folder.path() / "run.vks";
    kit.call("record", {{"path", recording.string()}});
    store_image();
    rewind(before);
    kit.call("snapshot", {{"name", "early"}});
    EXPECT_TRUE(file_holds_image());

    kit.call("advance", {{"ms", 10}});
    kit.call("restore", {{"name", "early"}});
    kit.call("stop_recording");
    EXPECT_THAT(read_text(recording, mebibyte),
                testing::ContainsRegex("snapshot \"?early.*restore \"?early"));
}

class ARestartWithThePresentMemory : public TimeTravel,
                                     public testing::WithParamInterface<const char*> {};

INSTANTIATE_TEST_SUITE_P(Methods, ARestartWithThePresentMemory,
                         testing::Values("attach", "firmware", "record"));

TEST_P(ARestartWithThePresentMemory, KeepsItWhileThePastIsOnShow) {
    const Json params{{"attach", Json::object()},
                      {"firmware", {{"name", "1.9"}}},
                      {"record", {{"path", (folder.path() / "run.vks").string()}}}};
    store_image();
    rewind(0ms);
    kit.call(GetParam(), params[GetParam()]);
    EXPECT_FALSE(kit.emulator.timeline().rewound());
    EXPECT_TRUE(file_holds_image());
}

TEST_F(TimeTravel, BytesThatWaitForTheLineEndWithARestore) {
    store_image();
    kit.call("snapshot", {{"name", "stored"}});
    host_writes("2B");
    kit.advance(5ms);
    kit.send(erase);
    kit.call("restore", {{"name", "stored"}});
    kit.advance(10s);
    EXPECT_TRUE(file_holds_image());
}

TEST_F(TimeTravel, TheyEndTooIfTheKitGoesOnFromBeforeTheyWereSent) {
    store_image();
    const Time stored = kit.emulator.now();
    host_writes("2B");
    kit.advance(5ms);
    kit.send(erase);
    rewind(stored - 1ms);
    kit.advance(10s);
    EXPECT_TRUE(file_holds_image());
}

TEST_F(TimeTravel, TheyOutlastALookAtThePast) {
    store_image();
    host_writes("2B");
    kit.advance(5ms);
    kit.send(erase);
    const Time present = kit.emulator.now();
    rewind(before);
    host_writes("");
    rewind(present);
    EXPECT_TRUE(file_holds_image());
    kit.advance(10s);
    EXPECT_FALSE(file_holds_image());
}

}  // namespace
}  // namespace vkit::test
