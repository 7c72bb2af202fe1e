#include "media/palette.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

namespace vkit {
namespace {

constexpr int cell_bits = 7;

/// A cell, ready for sorting.
struct WeightedColour {
    std::array<float, 3> channels;
    float weight;
    std::uint32_t token;
};

struct ColourGroup {
    explicit ColourGroup(std::span<WeightedColour> colours) : members(colours) {
        double weight = 0;
        std::array<double, 3> sums{};
        std::array<double, 3> squares{};
        for (const WeightedColour& colour : members) {
            weight += colour.weight;
            for (int c = 0; c < 3; ++c) {
                const double value = colour.channels[c];
                sums[c] += colour.weight * value;
                squares[c] += colour.weight * value * value;
            }
        }
        for (int c = 0; c < 3; ++c) {
            mean[c] = sums[c] / weight;
            squares[c] -= sums[c] * mean[c];
        }
        widest = static_cast<int>(std::ranges::max_element(squares) - squares.begin());
        error = members.size() > 1 ? squares[0] + squares[1] + squares[2] : 0;
    }

    std::span<WeightedColour> members;
    std::array<double, 3> mean{};
    int widest = 0;
    double error = 0;
};

std::vector<ColourGroup> cut_into_groups(std::span<WeightedColour> colours, std::size_t limit) {
    std::vector<ColourGroup> groups{ColourGroup(colours)};
    while (groups.size() < limit) {
        ColourGroup& worst = *std::ranges::max_element(groups, {}, &ColourGroup::error);
        if (worst.error <= 0) {
            break;
        }
        const std::span<WeightedColour> members = worst.members;
        const auto upper = std::ranges::partition(members, [&](const WeightedColour& colour) {
            return colour.channels[worst.widest] < worst.mean[worst.widest];
        });
        if (upper.empty() || upper.size() == members.size()) {
            worst.error = 0;
            continue;
        }
        worst = ColourGroup(members.first(members.size() - upper.size()));
        groups.emplace_back(members.last(upper.size()));
    }
    return groups;
}

}  // namespace

Palette::Palette() : tokens_(std::size_t{1} << 3 * cell_bits) {}

void Palette::clear() {
    for (const Cell& cell : cells_) {
        tokens_[cell.key] = 0;
    }
    cells_.clear();
}

std::uint32_t Palette::count(Rgba colour) {
    constexpr int dropped = 8 - cell_bits;
    const std::uint32_t key = (colour.red >> dropped) << 2 * cell_bits |
                              (colour.green >> dropped) << cell_bits | colour.blue >> dropped;
    std::uint32_t& token = tokens_[key];
    if (token == 0) {
        cells_.push_back({key});
        token = static_cast<std::uint32_t>(cells_.size());
    }
    Cell& cell = cells_[token - 1];
    ++cell.count;
    cell.sum[0] += colour.red;
    cell.sum[1] += colour.green;
    cell.sum[2] += colour.blue;
    return token;
}

std::vector<Rgba> Palette::choose(int limit) {
    if (cells_.empty()) {
        return {};
    }
    std::vector<WeightedColour> colours;
    colours.reserve(cells_.size());
    for (const Cell& cell : cells_) {
        const auto count = static_cast<float>(cell.count);
        const auto mean = [&](int c) { return static_cast<float>(cell.sum[c]) / count; };
        colours.push_back({{mean(0), mean(1), mean(2)}, count, tokens_[cell.key]});
    }
    std::vector<Rgba> chosen;
    indices_.resize(cells_.size() + 1);
    for (const ColourGroup& group : cut_into_groups(colours, limit)) {
        for (const WeightedColour& colour : group.members) {
            indices_[colour.token] = low_byte(chosen.size());
        }
        const auto channel = [&](int c) { return low_byte(std::lround(group.mean[c])); };
        chosen.push_back({channel(0), channel(1), channel(2)});
    }
    return chosen;
}

}  // namespace vkit
