#include "core/memory.hpp"

#include <algorithm>

namespace vkit {

Memory::Memory(std::size_t size, Byte blank) : pages_(size / page_size), blank_(blank) {}

void Memory::read(std::size_t offset, std::span<Byte> out) const {
    while (!out.empty()) {
        const std::size_t count = std::min(out.size(), page_size - offset % page_size);
        if (const auto& page = pages_[offset / page_size]) {
            std::copy_n(page->data() + offset % page_size, count, out.data());
        } else {
            std::fill_n(out.data(), count, blank_);
        }
        offset += count;
        out = out.subspan(count);
    }
}

Bytes Memory::read(std::size_t offset, std::size_t count) const {
    Bytes bytes(count);
    read(offset, bytes);
    return bytes;
}

void Memory::write(std::size_t offset, ByteSpan bytes) {
    while (!bytes.empty()) {
        const std::size_t count = std::min(bytes.size(), page_size - offset % page_size);
        std::copy_n(bytes.data(), count, own_page(offset / page_size).data() + offset % page_size);
        offset += count;
        bytes = bytes.subspan(count);
    }
}

void Memory::erase(std::size_t offset, std::size_t count) {
    std::ranges::fill(std::span(pages_).subspan(offset / page_size, count / page_size), nullptr);
}

bool Memory::operator==(const Memory& other) const {
    if (size() != other.size()) {
        return false;
    }
    for (std::size_t index = 0; index < page_count(); ++index) {
        const std::size_t offset = index * page_size;
        if (!shares_page(other, index) &&
            read(offset, page_size) != other.read(offset, page_size)) {
            return false;
        }
    }
    return true;
}

Memory::Page& Memory::own_page(std::size_t index) {
    std::shared_ptr<Page>& page = pages_[index];
    // Counting through a temporary owner orders our write after the reads of a copy that another
    // thread has just dropped. use_count() alone would not.
    const bool shared = std::shared_ptr<Page>(page).use_count() > 2;
    if (!page) {
        page = std::make_shared<Page>();
        page->fill(blank_);
    } else if (shared) {
        page = std::make_shared<Page>(*page);
    }
    return *page;
}

}  // namespace vkit
