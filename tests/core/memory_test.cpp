#include "core/memory.hpp"

#include <gtest/gtest.h>

namespace vkit {
namespace {

constexpr std::size_t page = Memory::page_size;

TEST(Memory, ReadsAndWritesAcrossPages) {
    Memory memory(3 * page);
    memory.write(page - 1, Bytes{1, 2});
    EXPECT_EQ(memory.read(page - 2, 4), (Bytes{0xFF, 1, 2, 0xFF}));
    memory.erase(page, page);
    EXPECT_EQ(memory.read(page - 2, 4), (Bytes{0xFF, 1, 0xFF, 0xFF}));
}

TEST(Memory, ACopyKeepsItsBytesAndShowsWhichPagesChanged) {
    Memory memory(2 * page, 0);
    memory.set(0, 1);
    memory.set(page, 2);
    const Memory copy = memory;
    memory.set(page, 3);
    EXPECT_EQ(copy.at(page), 2);
    EXPECT_TRUE(memory.shares_page(copy, 0));
    EXPECT_FALSE(memory.shares_page(copy, 1));
}

TEST(Memory, IsComparedByContent) {
    Memory written(page);
    written.set(5, 0);
    EXPECT_NE(written, Memory(page));
    written.set(5, 0xFF);
    EXPECT_EQ(written, Memory(page));
    EXPECT_NE(Memory(page, 0), Memory(page));
}

}  // namespace
}  // namespace vkit
