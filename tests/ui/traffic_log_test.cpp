#include "ui/model/traffic_log.hpp"

#include <gmock/gmock.h>

#include "ui/model/wording.hpp"

namespace vkit::ui {
namespace {

using RowKind = TrafficRow::Kind;

std::string meanings(const TrafficLog& log) {
    std::string text;
    for (const TrafficLog::Line* line : log.shown()) {
        text += line->row.meaning + ' ';
    }
    return text;
}

class TrafficLogTest : public testing::Test {
protected:
    TrafficLogTest() {
        log.add(
            {.kind = RowKind::command, .wire = parse_bytes(R"(2D "00120002")"), .meaning = "Set"});
        log.add({.kind = RowKind::animation, .wire = {0x83}, .meaning = "expired"});
        log.add({.kind = RowKind::warning, .meaning = "late", .code = WarningCode::timeout});
        log.add({.kind = RowKind::reply, .wire = {0x61, 0x6E}, .meaning = "refused"});
        log.add({.kind = RowKind::report, .wire = {0x81}, .meaning = "pressed"});
    }

    std::string found(const std::string& search) {
        log.set_filter({.search = search});
        return meanings(log);
    }

    TrafficLog log;
};

TEST_F(TrafficLogTest, HidesAnimationUntilAskedAndThenShowsItInOrder) {
    EXPECT_EQ(meanings(log), "Set late refused pressed ");
    log.set_filter({.animation = true});
    EXPECT_EQ(meanings(log), "Set expired late refused pressed ");
}

TEST_F(TrafficLogTest, AWarningOutlastsEveryFilter) {
    log.set_filter({.commands = false, .replies = false, .reports = false});
    EXPECT_EQ(meanings(log), "late ");
}

TEST_F(TrafficLogTest, SearchesMeaningsCodesAndBothSpellingsOfBytes) {
    EXPECT_EQ(found("sET"), "Set ");
    EXPECT_EQ(found("timeout"), "late ");
    EXPECT_EQ(found("61 6e"), "refused ");
    EXPECT_EQ(found("0012"), "Set ");
    EXPECT_EQ(found("2D 30"), "Set ");
    EXPECT_EQ(found("%s"), "");
}

TEST_F(TrafficLogTest, AnimationNeverPushesOtherRowsOut) {
    log.set_filter({.animation = true});
    for (std::size_t count = 0; count < 2 * TrafficLog::animation_capacity; ++count) {
        log.add({.kind = RowKind::animation});
    }
    EXPECT_EQ(log.shown().size(), TrafficLog::animation_capacity + 4);
    EXPECT_THAT(meanings(log), testing::StartsWith("Set late refused pressed "));
}

TEST_F(TrafficLogTest, KeepsTheNewestRowsAndOlderWarnings) {
    for (std::size_t count = 1; count < TrafficLog::capacity; ++count) {
        log.add({.kind = RowKind::note});
    }
    EXPECT_EQ(log.shown().size(), TrafficLog::capacity + 1);
    EXPECT_THAT(meanings(log), testing::StartsWith("late pressed "));
    EXPECT_EQ(log.warning_after(0), log.shown().front());
}

TEST_F(TrafficLogTest, CountsItsWarningsAndGoesRoundThem) {
    log.add({.kind = RowKind::warning, .meaning = "again"});
    log.set_filter({.warnings_alone = true});
    EXPECT_EQ(meanings(log), "late again ");
    EXPECT_EQ(log.warning_count(), 2U);
    EXPECT_EQ(log.warning_after(log.shown().front()->serial)->row.meaning, "again");
    EXPECT_EQ(log.warning_after(log.shown().back()->serial)->row.meaning, "late");
    log.clear();
    EXPECT_EQ(log.warning_count(), 0U);
    EXPECT_EQ(log.warning_after(5), nullptr);
}

TEST_F(TrafficLogTest, CopiesTheShownRowsOfARange) {
    const std::string text = log.text(2, 4);
    EXPECT_THAT(text, testing::MatchesRegex("[^\n]*timeout: late\n[^\n]*61 6E +refused\n"));
}

TEST(Wording, TheClockNeverRoundsUp) {
    EXPECT_EQ(clock_text(0s, 0), "0:00");
    EXPECT_EQ(clock_text(1min - 1ns, 3), "0:59.999");
    EXPECT_EQ(clock_text(26h + 2min + 3s + 500us, 6), "26:02:03.000500");
}

TEST(TrafficLog, CountsRepeatedMistakesIntoTheirFirstLines) {
    TrafficLog log;
    for (int round = 0; round < 3; ++round) {
        log.add({.kind = RowKind::command, .wire = {0x20}, .meaning = "what", .refused = true});
        log.add({.kind = RowKind::warning, .meaning = "bad"});
        log.add({.kind = RowKind::animation});
        log.add({.kind = RowKind::ignored, .wire = {'a'}, .meaning = "stray"});
    }
    log.add({.kind = RowKind::report, .meaning = "pressed"});
    log.add({.kind = RowKind::warning, .meaning = "bad"});
    EXPECT_EQ(meanings(log), "what [3 times] bad [3 times] stray [3 bytes] pressed bad ");
    EXPECT_EQ(log.conversation()[2].row.wire, (Bytes{'a', 'a', 'a'}));
}

}  // namespace
}  // namespace vkit::ui
