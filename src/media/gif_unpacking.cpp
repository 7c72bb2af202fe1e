// SDL_image is not used for GIFs: it crashes on damaged codes, and holds every frame at once.
#include <algorithm>
#include <bit>

#include "media/image_structure.hpp"

namespace vkit {
namespace {

/// Reads codes of any width, lowest bit first, across a frame's blocks.
class GifCodeReader {
public:
    /// Each block starts with its length, and an empty one is last.
    explicit GifCodeReader(ByteSpan blocks) : next_(blocks.data()) {}

    std::optional<std::size_t> read(int width) {
        for (; count_ < width; count_ += 8, --left_in_block_) {
            if (left_in_block_ == 0) {
                if (*next_ == 0) {
                    return std::nullopt;
                }
                left_in_block_ = *next_++;
            }
            bits_ |= std::size_t{*next_++} << count_;
        }
        const std::size_t code = bits_ & ((std::size_t{1} << width) - 1);
        bits_ >>= width;
        count_ -= width;
        return code;
    }

private:
    const Byte* next_;
    int left_in_block_ = 0;
    std::size_t bits_ = 0;
    int count_ = 0;
};

/// LZW. Every string in the dictionary is a stretch of what has been unpacked already.
std::optional<Bytes> unpack_lzw(ByteSpan data, std::size_t size) {
    constexpr std::size_t most_codes = 4096;
    struct Stretch {
        std::size_t start;
        std::size_t length;
    };

    if (data[0] < 1 || data[0] > 8) {
        return std::nullopt;
    }
    const std::size_t clear = std::size_t{1} << data[0];
    const std::size_t first_string = clear + 2;  // after the code for the end
    GifCodeReader reader(data.subspan(1));
    std::vector<Stretch> strings;
    Bytes numbers;
    numbers.reserve(size);
    while (numbers.size() < size) {
        const std::size_t known = first_string + strings.size();
        const std::optional<std::size_t> code =
            reader.read(static_cast<int>(std::bit_width(known - 1)));
        if (!code || *code == clear + 1 || *code >= known) {
            return std::nullopt;
        }
        if (*code == clear) {
            strings.clear();
            continue;
        }
        const std::size_t start = numbers.size();
        if (*code < clear) {
            numbers.push_back(low_byte(*code));
        } else {
            const Stretch string = strings[*code - first_string];
            for (std::size_t i = 0; i < string.length && numbers.size() < size; ++i) {
                numbers.push_back(numbers[string.start + i]);
            }
        }
        // The new string is this one and the first number of the next, whatever that will be.
        if (known < most_codes) {
            strings.push_back({start, numbers.size() - start + 1});
        }
    }
    return numbers;
}

Bytes deinterlaced(const Bytes& numbers, int width, int height) {
    Bytes rows(numbers.size());
    auto next = numbers.begin();
    for (const auto& [first, step] : {std::pair(0, 8), {4, 8}, {2, 4}, {1, 2}}) {
        for (std::ptrdiff_t y = first; y < height; y += step, next += width) {
            std::copy_n(next, width, rows.begin() + y * width);
        }
    }
    return rows;
}

}  // namespace

std::optional<Bytes> unpack_gif_frame(const GifFrame& frame) {
    const Rect& area = frame.area;
    std::optional<Bytes> numbers =
        unpack_lzw(frame.data, static_cast<std::size_t>(area.width) * area.height);
    if (numbers && frame.interlaced) {
        return deinterlaced(*numbers, area.width, area.height);
    }
    return numbers;
}

}  // namespace vkit
