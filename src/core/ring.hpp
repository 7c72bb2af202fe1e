#pragma once

#include <array>
#include <cassert>
#include <cstddef>

namespace vkit {

/// A first-in, first-out queue of fixed capacity, like a firmware's circular buffer.
template <class Item, std::size_t Capacity>
class Ring {
public:
    std::size_t size() const { return pushed_ - popped_; }
    bool empty() const { return size() == 0; }
    bool full() const { return size() == Capacity; }

    const Item& front() const { return items_[popped_ % Capacity]; }

    void push(const Item& item) {
        assert(!full());
        items_[pushed_++ % Capacity] = item;
    }

    /// The item stays valid until the next push.
    const Item& pop() {
        assert(!empty());
        return items_[popped_++ % Capacity];
    }

    void clear() { popped_ = pushed_; }

private:
    static_assert((Capacity & (Capacity - 1)) == 0, "only a power of two lets the counts wrap");

    std::array<Item, Capacity> items_{};
    std::size_t pushed_ = 0;
    std::size_t popped_ = 0;
};

}  // namespace vkit
