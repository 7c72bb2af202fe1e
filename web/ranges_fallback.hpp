#pragma once

// The libc++ of Emscripten 3.1.6 has none of the range algorithms. The player's build includes
// this header first in every source. It has those that the player's layers use, for whole ranges.

#include <algorithm>
#include <functional>
#include <iterator>
#include <utility>

namespace vkit::ranges_fallback {

/// `test`, applied to what `projection` makes of its arguments.
template <class Test, class Projection>
constexpr auto through(Test test, Projection projection) {
    return [=](auto&&... values) -> bool {
        return std::invoke(test, std::invoke(projection, values)...);
    };
}

template <class Value>
constexpr auto equal_to(const Value& wanted) {
    return [&wanted](const auto& value) { return value == wanted; };
}

template <class Range, class Test, class Projection = std::identity>
constexpr auto all_of(Range&& range, Test test, Projection projection = {}) {
    return std::all_of(std::begin(range), std::end(range), through(test, projection));
}

template <class Range, class Test, class Projection = std::identity>
constexpr auto any_of(Range&& range, Test test, Projection projection = {}) {
    return std::any_of(std::begin(range), std::end(range), through(test, projection));
}

template <class Range, class Test, class Projection = std::identity>
constexpr auto none_of(Range&& range, Test test, Projection projection = {}) {
    return std::none_of(std::begin(range), std::end(range), through(test, projection));
}

template <class Range, class Test, class Projection = std::identity>
constexpr auto count_if(Range&& range, Test test, Projection projection = {}) {
    return std::count_if(std::begin(range), std::end(range), through(test, projection));
}

template <class Range, class Test, class Projection = std::identity>
constexpr auto find_if(Range&& range, Test test, Projection projection = {}) {
    return std::find_if(std::begin(range), std::end(range), through(test, projection));
}

template <class Range, class Test, class Projection = std::identity>
constexpr auto find_if_not(Range&& range, Test test, Projection projection = {}) {
    return std::find_if_not(std::begin(range), std::end(range), through(test, projection));
}

template <class Range, class Value, class Projection = std::identity>
constexpr auto count(Range&& range, const Value& value, Projection projection = {}) {
    return std::count_if(std::begin(range), std::end(range), through(equal_to(value), projection));
}

template <class Range, class Value, class Projection = std::identity>
constexpr auto find(Range&& range, const Value& value, Projection projection = {}) {
    return std::find_if(std::begin(range), std::end(range), through(equal_to(value), projection));
}

template <class Range, class Value, class Order = std::less<>, class Projection = std::identity>
constexpr auto lower_bound(Range&& range, const Value& value, Order order = {},
                           Projection projection = {}) {
    return std::partition_point(
        std::begin(range), std::end(range),
        through([&](const auto& key) { return order(key, value); }, projection));
}

template <class Range, class Value, class Order = std::less<>, class Projection = std::identity>
constexpr auto upper_bound(Range&& range, const Value& value, Order order = {},
                           Projection projection = {}) {
    return std::partition_point(
        std::begin(range), std::end(range),
        through([&](const auto& key) { return !order(value, key); }, projection));
}

template <class Range, class Order = std::less<>, class Projection = std::identity>
constexpr auto sort(Range&& range, Order order = {}, Projection projection = {}) {
    std::sort(std::begin(range), std::end(range), through(order, projection));
}

template <class Range, class Order = std::less<>, class Projection = std::identity>
constexpr auto stable_sort(Range&& range, Order order = {}, Projection projection = {}) {
    std::stable_sort(std::begin(range), std::end(range), through(order, projection));
}

template <class Range, class Order = std::less<>, class Projection = std::identity>
constexpr auto min(Range&& range, Order order = {}, Projection projection = {}) {
    return *std::min_element(std::begin(range), std::end(range), through(order, projection));
}

template <class Range, class Test, class Projection = std::identity>
constexpr auto stable_partition(Range&& range, Test test, Projection projection = {}) {
    std::stable_partition(std::begin(range), std::end(range), through(test, projection));
}

template <class Range, class Other, class Test = std::equal_to<>>
constexpr auto equal(Range&& range, const Other& other, Test test = {}) {
    return std::equal(std::begin(range), std::end(range), std::begin(other), std::end(other), test);
}

template <class Range, class Output>
constexpr auto copy(Range&& range, Output output) {
    std::copy(std::begin(range), std::end(range), output);
}

template <class Range, class Output>
constexpr auto move(Range&& range, Output output) {
    std::move(std::begin(range), std::end(range), output);
}

template <class Range, class Output, class Change>
constexpr auto transform(Range&& range, Output output, Change change) {
    std::transform(std::begin(range), std::end(range), output,
                   [&](auto&& value) { return std::invoke(change, value); });
}

template <class Range, class Action>
constexpr auto for_each(Range&& range, Action action) {
    for (auto&& value : range) {
        std::invoke(action, value);
    }
}

template <class Range, class Value>
constexpr auto fill(Range&& range, const Value& value) {
    std::fill(std::begin(range), std::end(range), value);
}

template <class Range>
constexpr auto reverse(Range&& range) {
    std::reverse(std::begin(range), std::end(range));
}

}  // namespace vkit::ranges_fallback

#ifdef __EMSCRIPTEN__
// Where a newer library has a name of its own, lookup finds that and never comes here.
namespace std::ranges {
using namespace vkit::ranges_fallback;
}
#endif
