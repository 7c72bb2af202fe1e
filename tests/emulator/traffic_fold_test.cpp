#include "emulator/traffic_fold.hpp"

#include <gtest/gtest.h>

namespace vkit {
namespace {

void add_refusal(TrafficFold& fold, Byte opcode, const std::string& why) {
    using enum TrafficRow::Kind;
    fold.add(
        {.kind = command, .wire = {opcode}, .meaning = hex_number(opcode, 2), .refused = true});
    fold.add({.kind = reply, .wire = {0x61, 0x6E}, .meaning = "6E", .refused = true});
    fold.add({.kind = warning, .meaning = why});
}

std::string take_meanings(TrafficFold& fold) {
    std::string text;
    for (const TrafficRow& row : fold.take()) {
        text += row.meaning + "; ";
    }
    return text;
}

TEST(TrafficFold, EachCommandKeepsItsOwnReplyAndWarning) {
    TrafficFold fold;
    for (const Byte opcode : Bytes{0x20, 0x22, 0x20}) {
        add_refusal(fold, opcode, "bad");
    }
    EXPECT_EQ(take_meanings(fold), "20 [2 times]; 6E [2 times]; bad [2 times]; 22; 6E; bad; ");
    add_refusal(fold, 0x22, "bad");
    EXPECT_EQ(take_meanings(fold), "22; 6E; bad; ");
}

TEST(TrafficFold, AGuessCoversTheBytesThatLedToIt) {
    TrafficFold fold;
    for (const char* reason : {"no command", "no command", "no command; text"}) {
        fold.add({.kind = TrafficRow::Kind::ignored, .wire = {'a'}, .meaning = reason});
    }
    EXPECT_EQ(take_meanings(fold), "no command; text [3 bytes]; ");
}

TEST(TrafficFold, APauseARewindOrAGoodCommandEndsTheRun) {
    using enum TrafficRow::Kind;
    TrafficFold fold;
    fold.add({.time = 5s, .kind = warning});
    EXPECT_TRUE(fold.continues({.time = 6s, .kind = warning}));
    EXPECT_FALSE(fold.continues({.time = 7s, .kind = warning}));
    EXPECT_FALSE(fold.continues({.time = 4s, .kind = warning}));
    EXPECT_FALSE(fold.continues({.time = 5s, .kind = command}));
    EXPECT_FALSE(fold.continues({.time = 5s, .kind = warning, .from_window = true}));
}

}  // namespace
}  // namespace vkit
