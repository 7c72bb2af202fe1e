#pragma once

#include <functional>
#include <iterator>
#include <vector>

namespace vkit {

/// An Item made from each of `sources`, by a function or a member: `collect<std::string>(kits,
/// &Kit::name)`.
template <class Item, class Sources, class Make>
std::vector<Item> collect(const Sources& sources, Make make) {
    std::vector<Item> items;
    items.reserve(std::size(sources));
    for (const auto& source : sources) {
        items.emplace_back(std::invoke(make, source));
    }
    return items;
}

}  // namespace vkit
