#include "controllers/s02/v1_9/flash_layout.hpp"

#include <algorithm>

#include "controllers/s02/flash_driver.hpp"

namespace vkit::s02::v1_9 {
namespace {

struct Stretch {
    std::size_t offset = 0;
    std::size_t size = 0;
};

/// Where a flash file has the byte that 1.9 keeps at `offset`, and how many follow it there. The
/// space after 1.9's last image fills the gaps between the file's images.
Stretch in_file(std::size_t offset, std::size_t image) {
    const std::size_t all_images = image * (last_address + 1);
    if (offset >= block_offset(0)) {
        return {offset, Sst25vf080b::size - offset};
    }
    const bool in_gap = offset >= all_images;
    const std::size_t size = in_gap ? image_offset(1) - image : image;
    const std::size_t place = in_gap ? offset - all_images : offset;
    return {image_offset(static_cast<int>(place / size)) + (in_gap ? image : 0) + place % size,
            size - place % size};
}

void read_at(Io& io, std::size_t offset, std::span<Byte> bytes) {
    while (!bytes.empty()) {
        // The chip looks at only twenty bits of an address.
        const Stretch stretch = in_file(offset % Sst25vf080b::size, io.image().size());
        const std::size_t count = std::min(stretch.size, bytes.size());
        read_flash(io, stretch.offset, bytes.first(count));
        bytes = bytes.subspan(count);
        offset += count;
    }
}

}  // namespace

void read_image(Io& io, int address) {
    read_at(io, io.image().size() * address, io.image());
}

BlockBytes read_block(Io& io, int address) {
    BlockBytes bytes{};
    read_at(io, block_offset(address), bytes);
    return bytes;
}

}  // namespace vkit::s02::v1_9
