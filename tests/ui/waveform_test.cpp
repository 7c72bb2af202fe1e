#include "ui/model/waveform.hpp"

#include <gmock/gmock.h>

#include "support/desk.hpp"

namespace vkit::ui {
namespace {

using Shape = Segment::Kind;

Bytes values_of(const std::vector<Character>& found) {
    Bytes values;
    for (const Character& character : found) {
        values.push_back(character.value);
    }
    return values;
}

TEST(Waveform, KnowsNothingBeforeItsTrace) {
    const Trace trace{.since = 10us, .level = true, .flips = {20us, 30us}};
    EXPECT_EQ(level_at(trace, 9us), std::nullopt);
    EXPECT_EQ(level_at(trace, 10us), true);
    EXPECT_EQ(level_at(trace, 20us), false);
    EXPECT_EQ(level_at(trace, 1h), true);
    EXPECT_THAT(
        segments(trace, 0us, 40us, 1us),
        testing::ElementsAre(Segment{10us, 20us, Shape::high}, Segment{20us, 30us, Shape::low},
                             Segment{30us, 40us, Shape::high}));
}

TEST(Waveform, MergesPulsesThatAreTooNarrowToSee) {
    Trace trace;
    for (int count = 0; count < 10'000; ++count) {
        trace.flips.emplace_back(1ms + count * 100ns);
    }
    EXPECT_THAT(
        segments(trace, 0ms, 5ms, 10us),
        testing::ElementsAre(Segment{0ms, 1ms, Shape::low}, Segment{1ms, 2ms - 100ns, Shape::busy},
                             Segment{2ms - 100ns, 5ms, Shape::low}));
}

TEST(Waveform, FindsTheNearestEdge) {
    const Trace trace{.flips = {20us, 30us}};
    EXPECT_EQ(nearest_edge(trace, 0us), 20us);
    EXPECT_EQ(nearest_edge(trace, 24us), 20us);
    EXPECT_EQ(nearest_edge(trace, 26us), 30us);
    EXPECT_EQ(nearest_edge(trace, 1s), 30us);
    EXPECT_EQ(nearest_edge(Trace{}, 1s), std::nullopt);
}

TEST(Waveform, DecodesWhatAKitReceivesFromAnyPointOfABurst) {
    test::Desk desk("spi64x32");
    desk.log.probed.add(SignalGroup::uart);
    desk.wait(1ms);
    desk.send("00 FF AA 01 80 7E");
    desk.wait(5ms);
    Trace trace{.level = true};
    for (const Edge& edge : desk.log.edges) {
        if (edge.level != level_at(trace, edge.time)) {
            trace.flips.push_back(edge.time);
        }
    }
    EXPECT_EQ(values_of(characters(trace, 115200, 0ms, 5ms)), parse_hex("00 FF AA 01 80 7E"));
    // A character takes 86.8 us, so this span begins inside the third and ends inside the fifth.
    EXPECT_EQ(values_of(characters(trace, 115200, 1200us, 1400us)), parse_hex("AA 01 80"));
}

TEST(Waveform, RulerStepsAreRound) {
    EXPECT_EQ(ruler_step(0ns), 1ns);
    EXPECT_EQ(ruler_step(1100ns), 2us);
    EXPECT_EQ(ruler_step(5ms), 5ms);
    EXPECT_EQ(ruler_step(501ms), 1s);
}

TEST(TimeSpan, ZoomKeepsTheInstantUnderThePointer) {
    TimeSpan span{.end = 100ms, .length = 40ms};
    span.zoom(4, 0.25);
    EXPECT_EQ(span.length, 10ms);
    EXPECT_EQ(span.at(0.25), 70ms);
    span.zoom(1e9, 0.25);
    EXPECT_EQ(span.length, TimeSpan::shortest);
    EXPECT_DOUBLE_EQ(span.share_of(70ms), 0.25);
}

}  // namespace
}  // namespace vkit::ui
