#include "session/terminal_log.hpp"

#include <gmock/gmock.h>

namespace vkit::test {
namespace {

using testing::HasSubstr;
using testing::Not;
using RowKind = TrafficRow::Kind;

void offer_row(TerminalLog& log, RowKind kind, const std::string& meaning) {
    if (log.wants(kind)) {
        log.on_row(std::make_shared<TrafficRow>(TrafficRow{.kind = kind, .meaning = meaning}));
    }
}

void offer_report(TerminalLog& log, Report::Kind kind, const Text& meaning) {
    const Event event{.what = Report{.kind = kind, .meaning = meaning}};
    if (log.wants(kind_of(event))) {
        if (!log.take_event(event, false)) {
            log.on_row(std::make_shared<TrafficRow>(row_of(event)));
        }
    }
}

template <class Script>
std::string logged(LogLevel level, Script script) {
    std::string text;
    const auto write = [&](std::string_view more) { text += more; };
    script(*std::make_unique<TerminalLog>(level, write, write));
    return text;
}

TEST(Traffic, ALineHasTimeDirectionBytesAndMeaning) {
    const Event reply{1'020'587us, 0, Reply{{0x61, 0x6E}, "refused", true}};
    EXPECT_EQ(format_row(row_of(reply)),
              "   1.020587  kit>host  61 6E                       refused");
    const Event warning{2s, 1, Warning{WarningCode::bad_data, "too big"}};
    EXPECT_EQ(format_row(row_of(warning)), "   2.000000  warning   bad-data: unit 2: too big");
    const TrafficRow image{.kind = RowKind::command, .wire = Bytes(518, 0x28)};
    EXPECT_THAT(format_row(image), HasSubstr("host>kit  28 28 28 28 28 28 +512 more"));
}

TEST(TerminalLog, PrintsOnlyTheStartOfALongAnimationUnlessAskedForAll) {
    const auto script = [](TerminalLog& log) {
        for (int frame = 0; frame < 50; ++frame) {
            offer_report(log, Report::Kind::animation, Text("frame {}", frame));
        }
        offer_report(log, Report::Kind::press, "pressed");
        offer_report(log, Report::Kind::animation, "again");
    };
    EXPECT_THAT(logged(LogLevel::traffic, script),
                AllOf(HasSubstr("frame 0"), Not(HasSubstr("frame 49")), HasSubstr("--log all"),
                      HasSubstr("pressed"), HasSubstr("again")));
    EXPECT_THAT(logged(LogLevel::all, script), HasSubstr("frame 49"));
    EXPECT_EQ(logged(LogLevel::warnings, script), "");
}

TEST(TerminalLog, DropsTrafficBeforeWarningsAndSaysHowMuch) {
    const std::string text = logged(LogLevel::traffic, [](TerminalLog& log) {
        for (std::size_t i = 0; i < TerminalLog::capacity / 2 + 123; ++i) {
            offer_row(log, RowKind::command, "");
        }
        offer_row(log, RowKind::warning, "this matters");
    });
    EXPECT_THAT(text.substr(text.size() - 200),
                AllOf(HasSubstr("123 lines were dropped"), HasSubstr("this matters")));
}

}  // namespace
}  // namespace vkit::test
