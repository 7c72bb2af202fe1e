#include "media/formats/decoder.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/error.hpp"

namespace vkit {
namespace {

Rgba laid_over(Rgba top, Rgba below) {
    if (top.alpha == 0) {
        return below;
    }
    const int through = below.alpha * (255 - top.alpha) / 255;
    const int alpha = top.alpha + through;
    const auto mix = [&](Byte Rgba::* channel) {
        return low_byte((top.*channel * top.alpha + below.*channel * through) / alpha);
    };
    return {mix(&Rgba::red), mix(&Rgba::green), mix(&Rgba::blue), low_byte(alpha)};
}

}  // namespace

ByteSpan ImageCursor::take(std::uint64_t count) {
    if (count > rest().size()) {
        refuse_as_truncated();
    }
    position_ += count;
    return content_.subspan(position_ - count, count);
}

std::uint32_t ImageCursor::little(int size) {
    return number_in(take(size), false);
}

std::uint32_t ImageCursor::big(int size) {
    return number_in(take(size), true);
}

void ImageCursor::refuse(const std::string& cause) const {
    throw InputError(fmt::format("{}: the {} file {}", name_, format_, cause));
}

void ImageCursor::refuse_as_truncated() const {
    refuse(fmt::format("is truncated: it ends after {} bytes", content_.size()));
}

ImageInfo ImageCursor::checked(std::int64_t width, std::int64_t height, std::size_t frames) const {
    if (width <= 0 || height <= 0 || frames == 0) {
        refuse("is damaged: it holds no picture");
    }
    if (width > max_image_side || height > max_image_side) {
        refuse(
            fmt::format("is {}x{}; the limit is {} pixels a side", width, height, max_image_side));
    }
    if (frames > max_image_frames) {
        refuse(fmt::format("has more than {} frames, the limit", max_image_frames));
    }
    if (width * height * static_cast<int>(frames) > max_image_pixels) {
        refuse(fmt::format("has too many frames of {}x{}; the limit is {} million pixels in all",
                           width, height, max_image_pixels / 1'000'000));
    }
    return {static_cast<int>(width), static_cast<int>(height), static_cast<int>(frames)};
}

void Overlay::show(const Picture& pixels, Picture& canvas, const FrameSink& sink) const {
    Picture after;
    if (disposal != Disposal::keep) {
        after = Picture(area.width, area.height, clear_pixel);
    }
    if (disposal == Disposal::restore) {
        after.paste(canvas, area, 0, 0);
    }
    for (int y = 0; area.width > 0 && y < area.height; ++y) {
        const Rgba* top = &pixels.at(0, y);
        for (Rgba& pixel : std::span(&canvas.at(area.x, area.y + y), area.width)) {
            pixel = blends && top->alpha != 255 ? laid_over(*top, pixel) : *top;
            ++top;
        }
    }
    sink(canvas, delay);
    canvas.paste(after, after.bounds(), area.x, area.y);
}

bool has_at(ByteSpan content, std::size_t offset, std::string_view text) {
    return content.size() >= offset + text.size() &&
           std::ranges::equal(content.subspan(offset, text.size()), bytes_of(text));
}

std::uint32_t number_in(ByteSpan bytes, bool big_endian) {
    std::uint32_t value = 0;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        value = value << 8 | bytes[big_endian ? i : bytes.size() - 1 - i];
    }
    return value;
}

}  // namespace vkit
