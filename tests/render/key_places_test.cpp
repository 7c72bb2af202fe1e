#include "render/key_places.hpp"

#include <gtest/gtest.h>

#include <vector>

namespace vkit {
namespace {

/// About the stage of a 1280x720 window.
KeyPlaces::Needs stage_for(int keys, int columns, int units = 1) {
    return {.units = units,
            .keys = keys,
            .columns = columns,
            .width = 588,
            .height = 570,
            .legible = 68,
            .largest = 400,
            .caption_height = 12,
            .least_caption_width = 16,
            .most_caption_width = 150,
            .heading = units > 1 ? 24.0F : 0,
            .gap = 10};
}

bool overlap(const KeyPlaces::Place& a, const KeyPlaces::Place& b) {
    return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
           b.y < a.y + a.height;
}

void expect_apart_and_in_the_room(const KeyPlaces::Needs& needs) {
    const KeyPlaces grid(needs);
    std::vector<KeyPlaces::Place> places;
    for (int key = 0; key < needs.units * needs.keys; ++key) {
        for (const KeyPlaces::Place& place : {grid.tile(key), grid.caption(key)}) {
            ASSERT_TRUE(place.x >= 0 && place.x + place.width <= needs.width && place.y >= 0 &&
                        place.y + place.height <= needs.height)
                << "key " << key;
            for (const KeyPlaces::Place& other : places) {
                ASSERT_FALSE(overlap(place, other)) << "key " << key;
            }
            places.push_back(place);
        }
    }
}

TEST(KeyPlaces, NothingOverlapsOrLeavesTheRoom) {
    for (const int units : {1, 2, 3, 4, 8}) {
        for (const auto& [keys, columns] : {std::pair{1, 1},
                                            {2, 2},
                                            {9, 3},
                                            {15, 3},
                                            {15, 15},
                                            {16, 1},
                                            {16, 2},
                                            {16, 4},
                                            {16, 8},
                                            {16, 16}}) {
            SCOPED_TRACE(testing::Message() << units << " of " << keys << " in " << columns);
            expect_apart_and_in_the_room(stage_for(keys, columns, units));
        }
    }
}

TEST(KeyPlaces, EveryLayoutOfOneUnitIsLegible) {
    for (const int columns : {1, 2, 4, 8, 16}) {
        EXPECT_GE(KeyPlaces(stage_for(16, columns)).tile(0).width, 68) << columns;
    }
}

TEST(KeyPlaces, ARowIsFoldedOnlyWhereItMustBe) {
    KeyPlaces::Needs needs = stage_for(16, 16);
    const KeyPlaces narrow(needs);
    EXPECT_TRUE(narrow.folded());
    EXPECT_EQ(narrow.tile(8).x, narrow.tile(0).x);
    EXPECT_EQ(narrow.tile(7).y, narrow.tile(0).y);

    needs.width = 1260;
    EXPECT_FALSE(KeyPlaces(needs).folded());
}

TEST(KeyPlaces, AFoldedColumnReadsDownwards) {
    const KeyPlaces grid(stage_for(16, 1));
    EXPECT_EQ(grid.tile(7).x, grid.tile(0).x);
    EXPECT_EQ(grid.tile(8).y, grid.tile(0).y);
}

}  // namespace
}  // namespace vkit
