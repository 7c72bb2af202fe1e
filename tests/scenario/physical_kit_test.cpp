#include "scenario/physical_kit.hpp"

#include "core/names.hpp"
#include "harness.hpp"
#include "support/faulty_line.hpp"

namespace vkit::scenario {
namespace {

/// A kit with its demo, behind a slow USB bridge, and the person beside it; all in virtual time.
class FarKit : public test::FaultyLine, public Attendant {
public:
    FarKit(const Kit& kit, const std::vector<std::string>& settings)
        : FaultyLine(Board(kit, make_settings(kit.controller, settings), demo_storage(kit))) {
        inject("delay:time=4ms");
        set_baud(9600);
    }

    std::optional<bool> agrees(const std::string& /*question*/) override { return answer; }
    bool says_done() override { return false; }

    void request(const std::string& action) override {
        requests.push_back(action);
        action_ = {action.back() - '1', action.starts_with("Press")};
        acts_at_ = asleep ? never : now() + 3s;
    }

    std::optional<bool> answer;
    bool asleep = false;
    std::vector<std::string> requests;

private:
    void run_until(Time limit) override {
        FaultyLine::run_until(std::min(limit, acts_at_));
        if (now() == acts_at_) {
            acts_at_ = never;
            hardware.apply(action_, *this);
        }
    }

    input::Touch action_;
    Time acts_at_ = never;
};

class OnAPort : public ScenarioTest {
protected:
    void connect(std::string_view name, const PhysicalOptions& options = {},
                 const std::vector<std::string>& settings = {}) {
        far.emplace(find_kit(name), settings);
        physical = &kit.emplace(*far, *far, options);
    }

    bool memory_is_intact() const {
        return far->hardware.board().all_storage() == demo_storage(far->hardware.board().kit());
    }

    std::optional<FarKit> far;
    std::optional<PhysicalKit> kit;
};

TEST_F(OnAPort, TheConformanceSuitePasses) {
    Observer nobody;
    const PhysicalOptions options{
        .erase = true, .slack = 20ms, .remote_hands = [&](const Input& input) {
            far->hardware.apply(input, nobody);
        }};
    const auto passes = [&](const char* name, const std::vector<std::string>& settings) {
        connect(name, options, settings);
        std::vector<Outcome> outcomes = run_path(test::source_path("conformance"));
        std::erase_if(outcomes, [](const auto& o) { return o.status == Outcome::Status::skipped; });
        EXPECT_EQ(complaints(outcomes), "") << name << " " << join(settings, " ");
        EXPECT_GT(outcomes.size(), 15);
    };
    passes("c1603", {});
    for (const char* name : {"s02g1", "s0205"}) {
        passes(name, {});
        passes(name, {"firmware=1.9"});
    }
}

TEST_F(OnAPort, FindsTheFirmwareByWhatItDoesAndNotByItsVersion) {
    const auto status_of = [&](const std::string& setting) {
        return run("version 3\n" + setting + "\nskip to 11").status;
    };
    connect("s02g1", {}, {"firmware-version=19", "reboot-ack=no"});
    EXPECT_EQ(kit->model().firmware().name, "manual");
    EXPECT_EQ(status_of("set firmware=1.9"), Outcome::Status::skipped);

    connect("s02g1", {}, {"firmware=1.9"});
    EXPECT_EQ(status_of("set firmware=manual"), Outcome::Status::skipped);
    EXPECT_EQ(status_of("set firmware=1.9"), Outcome::Status::passed);
    EXPECT_EQ(status_of(""), Outcome::Status::passed);
}

TEST_F(OnAPort, AnOlderScenarioStillPassesOnAKitThatReportsRawAddresses) {
    connect("s02g1", {.erase = true}, {"report-address=raw"});
    EXPECT_EQ(complaints("blank\nexpect 11 FF 00 01 FE 00 02"), "");
    EXPECT_EQ(complaints("blank\nset report-address=raw\nexpect 11 FF 00 01 FE 00 02"), "");
}

TEST_F(OnAPort, AsksThePersonAndSkipsWhatCannotBeSeen) {
    connect("s02g1", {.erase = true});
    const Outcome outcome =
        run("blank\nskip to FE \"0002\"\npress 2\nexpect 82 within 13ms\nscreen 1 is light");
    EXPECT_EQ(complaints(outcome), "");
    EXPECT_EQ(outcome.checks_skipped, 1);
    EXPECT_THAT(far->requests, testing::ElementsAre("Press and hold switch 2", "Release switch 2"));
}

TEST_F(OnAPort, StopsAskingWhenNobodyIsThere) {
    connect("s02g1", {.erase = true});
    far->asleep = true;
    const std::string text = "blank\nskip to FE \"0002\"\npress 1\nexpect 81";
    EXPECT_THAT(complaints(text), HasSubstr("a.vks:3: the kit sent nothing"));
    EXPECT_EQ(run(text).status, Outcome::Status::skipped);
}

TEST_F(OnAPort, AWrongAnswerStillFails) {
    connect("s0205", {.erase = true});
    EXPECT_THAT(complaints("kit s0205\nblank\nskip to FE \"0002\"\nsend 27 4E\nexpect 61 79"),
                HasSubstr("a.vks:5: byte 2 is 6E, not 79"));
    EXPECT_THAT(complaints("kit s0205\nblank\nskip to FE \"0002\"\nsend 01\nsilence 50ms"),
                HasSubstr("into 50ms of silence"));
}

TEST_F(OnAPort, ChangesNoMemoryWithoutConsent) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"s02g1", "blank"},
        {"s02g1", "send 21 55 AA 52 52"},
        {"s02g1", "send 27\nwait 200ms\nsend 21 55 AA\nrepeat 2\nsend 52\nend"},
        {"s02g1", R"(send 28 52 "0700" "00"*256)"},
        {"c1603", "blank"},
        {"c1603", "send 26 4F 58 24"},
        {"c1603", "send 26 42 07 58"}};
    for (const auto& [name, steps] : cases) {
        const std::string text = join({"kit " + name, steps, "wait 1s", "expect 11"}, "\n");
        connect(name);
        EXPECT_THAT(complaints(text), HasSubstr("--erase")) << steps;
        far->answer = false;
        EXPECT_EQ(run(text).status, Outcome::Status::skipped) << steps;
        EXPECT_TRUE(memory_is_intact()) << steps;

        connect(name);
        far->answer = true;
        EXPECT_EQ(complaints(text), "") << steps;
        EXPECT_FALSE(memory_is_intact()) << steps;
    }
}

TEST_F(OnAPort, NeedsNoConsentToRead) {
    connect("s02g1");
    EXPECT_EQ(complaints("send 2B 52 \"0001\" 24\nskip to 61 \"0001\" ??*28 79 61 11"), "");
    connect("c1603");
    EXPECT_EQ(complaints("kit c1603\nsend 26 41 58\nskip to 61 41 79"), "");
}

TEST_F(OnAPort, LoadsAProject) {
    connect("s02g1", {.erase = true});
    folder.write("p.toml", "start = ['a', 'a']\n[screen.a]\ntext = 'A'\n");
    EXPECT_EQ(complaints("load p.toml\nexpect 11 FF \"0001\" FE \"0001\"\nsilence 1s"), "");
}

TEST_F(OnAPort, SkipsWhatOnlyAVirtualKitCanDo) {
    connect("s02g1", {.erase = true, .unattended = true});
    for (const char* line : {"virtual", "memory 0 00", "set reboot-ack=no", "fault bounce",
                             "snapshot a", "press 1", "power cycle"}) {
        EXPECT_EQ(run(std::string(line) + "\nexpect 11").status, Outcome::Status::skipped) << line;
    }
}

TEST_F(OnAPort, RefusesAnotherKitThanWasNamed) {
    EXPECT_THROW(connect("s0205", {.controller = Controller{"s02g1"}}), Failure);
}

}  // namespace
}  // namespace vkit::scenario
