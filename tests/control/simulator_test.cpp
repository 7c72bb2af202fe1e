#include <gmock/gmock.h>

#include "control/test_requester.hpp"
#include "core/error.hpp"
#include "support/paths.hpp"

namespace vkit::test {
namespace {

/// Gives up on a `sync` that the kit never reaches, so that a test fails and does not hang.
class ImpatientRequester : public TestRequester {
public:
    bool gone() override { return WallClock::now() > deadline_; }

private:
    WallTime deadline_ = WallClock::now() + 30s;
};

class Simulator : public testing::Test {
protected:
    // A paused kit would hold the simulator up.
    void SetUp() override { kit.call("resume"); }

    void attach(const char* name) {
        kit.call("open", {{"kit", name}, {"blank", true}});
        kit.call("attach");
    }
    Json sync(Time time, const char* inputs = "[]") {
        return kit.call("sync", {{"time_ns", time.count()}, {"inputs", Json::parse(inputs)}});
    }
    std::vector<std::string> codes() {
        std::vector<std::string> found;
        for (const Json& warning : kit.call("diagnostics")) {
            found.push_back(warning["code"]);
        }
        return found;
    }

    ImpatientRequester kit;
};

TEST_F(Simulator, RestartsTheKitAndHoldsItAtTheHorizon) {
    kit.call("advance", {{"ms", 30}});
    kit.call("attach");
    EXPECT_EQ(kit.emulator.now(), 0ms);
    sync(5ms);
    kit.emulator.scheduler().run_toward(1s);
    EXPECT_EQ(kit.emulator.now(), 5ms);
    EXPECT_THROW(kit.call("attach"), InputError);
    kit.call("detach");
    EXPECT_TRUE(kit.emulator.scheduler().pace.paused);
    EXPECT_THROW(sync(6ms), InputError);
}

TEST_F(Simulator, UartBytesStartAtTheirInstantAndTheAnswerIsTimed) {
    attach("c1603");
    EXPECT_EQ(sync(100ms)["hex"], "11");
    const Json news =
        sync(200ms, R"([{"kind":"uart","time_ns":150000000,"baud":9615,"hex":"01"}])");
    EXPECT_EQ(news["hex"], "61");
    // A byte each way at 9600 baud.
    EXPECT_NEAR(news["times_ns"][0].get<double>(), 152.083e6, 0.6e6);
    EXPECT_THAT(codes(), testing::IsEmpty());
}

TEST_F(Simulator, AWrongRateWarnsOnceEvenIfItOnlyListens) {
    attach("c1603");
    sync(1s, R"([{"kind":"uart","time_ns":0,"baud":19200}])");
    EXPECT_THAT(codes(), testing::ElementsAre("baud-mismatch"));
    sync(2s, R"([{"kind":"uart","time_ns":1000000000,"baud":19200,"hex":"01"}])");
    EXPECT_THAT(codes(), testing::IsEmpty());
}

TEST_F(Simulator, TheBareSwitchTakesSpiAndGivesItsContact) {
    attach("spi64x32");
    sync(1ms, R"([{"kind":"spi","time_ns":5,"hz":8000000,"hex":"40C3"}])");
    EXPECT_EQ(kit.call("screen", {{"switch", 1}})["backlight"], Json({1, 0, 0}));
    kit.call("press", {{"switch", 1}});
    EXPECT_EQ(sync(2ms)["contact"], Json::parse(R"([{"time_ns":1000000,"closed":true}])"));
    EXPECT_THAT(codes(), testing::IsEmpty());
}

TEST_F(Simulator, ABadSyncChangesNothing) {
    attach("c1603");
    sync(1ms);
    for (const char* inputs :
         {R"([{"kind":"uart","time_ns":0,"baud":9600}])", R"([{"kind":"i2c"}])", "[1]",
          R"([{"kind":"uart","time_ns":1000000,"baud":0,"hex":"01"}])",
          R"([{"kind":"pins","time_ns":1000000,"changes":"0:0--"}])"}) {
        EXPECT_THROW(sync(2ms, inputs), InputError) << inputs;
    }
    EXPECT_THROW(sync(0ms), InputError);
    EXPECT_EQ(kit.emulator.lockstep().horizon(), 1ms);
}

TEST_F(Simulator, AGlanceAtThePastIsNoJumpButStayingThereIs) {
    attach("spi64x32");
    sync(10ms);
    kit.emulator.timeline().rewind(3ms);
    kit.emulator.timeline().rewind(10ms);
    EXPECT_FALSE(sync(20ms).contains("jumped"));
    kit.emulator.timeline().rewind(3ms);
    kit.call("select");
    EXPECT_EQ(sync(30ms), Json({{"time_ns", 3'000'000}, {"jumped", true}}));
}

TEST_F(Simulator, AJobThatItHoldsUpRestsAndEndsWithItsClient) {
    /// Goes as soon as it is asked whether it has.
    struct LeavingRequester : TestRequester {
        void with_emulator(const std::function<void(Emulator&)>& task) override {
            ++turns;
            TestRequester::with_emulator(task);
        }
        bool gone() override { return true; }

        int turns = 0;
    };
    const ScratchFolder folder;
    const auto scenario = folder.write("a.vks", "version 3\nkit s02g1\nwait 1s\nwait 1s\n");
    for (const std::string method : {"step", "step_event", "step_line"}) {
        LeavingRequester client;
        client.call("attach");
        client.call("play", {{"path", scenario.string()}, {"paused", true}});
        EXPECT_THROW(client.call(method), Failure) << method;
        // A turn each millisecond, for the second that any job is given.
        EXPECT_LT(client.turns, 1100) << method;
    }
}

TEST_F(Simulator, BadPinChangesAreRefused) {
    attach("spi64x32");
    for (const char* changes : {"", "0:01", "0:0x1", "5:0-- 4:1--", "-1:0--", ":000"}) {
        EXPECT_THROW(kit.call("pins", {{"changes", changes}}), InputError) << changes;
    }
}

}  // namespace
}  // namespace vkit::test
