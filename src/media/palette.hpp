#pragma once

#include <cstdint>
#include <vector>

#include "render/picture.hpp"

namespace vkit {

/// Chooses few colours to stand for many, by cutting the most varied group of them in two until
/// there are enough groups. One object serves any number of pictures in turn.
class Palette {
public:
    Palette();

    /// Forgets every colour counted.
    void clear();
    /// Counts one pixel, and returns a token for index_of().
    std::uint32_t count(Rgba colour);
    /// At most `limit` colours, which is 256 or less.
    std::vector<Rgba> choose(int limit);
    /// Which of the chosen colours stands for a counted pixel.
    Byte index_of(std::uint32_t token) const { return indices_[token]; }

private:
    /// Colours so alike that they are counted together.
    struct Cell {
        std::uint32_t key = 0;
        std::uint32_t count = 0;
        std::uint64_t sum[3]{};
    };

    std::vector<std::uint32_t> tokens_;  // by key; 0 if the cell is empty
    std::vector<Cell> cells_;
    std::vector<Byte> indices_;  // by token
};

}  // namespace vkit
