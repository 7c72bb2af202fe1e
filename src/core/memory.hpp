#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <vector>

#include "core/bytes.hpp"

namespace vkit {

/// Non-volatile bytes with value semantics. Copies share their pages until one of them writes, so a
/// snapshot of a megabyte costs a few microseconds, and finding what changed since one is as cheap.
class Memory {
public:
    static constexpr std::size_t page_size = 4096;

    /// `size` is a multiple of page_size. Every byte starts as `blank`.
    explicit Memory(std::size_t size = 0, Byte blank = 0xFF);

    std::size_t size() const { return pages_.size() * page_size; }
    std::size_t page_count() const { return pages_.size(); }

    Byte at(std::size_t offset) const {
        const auto& page = pages_[offset / page_size];
        return page ? (*page)[offset % page_size] : blank_;
    }

    void read(std::size_t offset, std::span<Byte> out) const;
    Bytes read(std::size_t offset, std::size_t count) const;
    void write(std::size_t offset, ByteSpan bytes);
    void set(std::size_t offset, Byte value) { write(offset, {&value, 1}); }

    /// Returns whole pages to the blank value.
    void erase(std::size_t offset, std::size_t count);

    /// True if neither this memory nor `other` has written that page since one was copied from the
    /// other. False does not prove that the bytes differ.
    bool shares_page(const Memory& other, std::size_t index) const {
        return pages_[index] == other.pages_[index] && blank_ == other.blank_;
    }

    bool shares_all_pages(const Memory& other) const {
        return pages_ == other.pages_ && blank_ == other.blank_;
    }
    bool operator==(const Memory& other) const;

private:
    using Page = std::array<Byte, page_size>;

    Page& own_page(std::size_t index);

    std::vector<std::shared_ptr<Page>> pages_;  // null while blank
    Byte blank_;
};

}  // namespace vkit
