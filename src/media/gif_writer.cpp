#include "media/gif_writer.hpp"

#include <gif_lib.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "core/error.hpp"

namespace vkit {
namespace {

constexpr int gif_colours = 255;  // the 256th means "as before"

/// A frame in which nothing changes must still have a pixel.
constexpr Rect least_gif_frame{0, 0, 1, 1};

bool same_pixels(const Rgba* a, const Rgba* b, std::size_t count) {
    return std::memcmp(a, b, count * sizeof(Rgba)) == 0;
}

int keep_gif_bytes(GifFileType* gif, const Byte* data, int size) {
    append(*static_cast<Bytes*>(gif->UserData), {data, static_cast<std::size_t>(size)});
    return size;
}

}  // namespace

GifWriter::GifWriter(const std::filesystem::path& path)
    : file_(path, OutputFile::Mode::atomic), gif_(EGifOpen(&encoded_, keep_gif_bytes, nullptr)) {
    check(gif_ != nullptr ? GIF_OK : GIF_ERROR);
}

GifWriter::~GifWriter() {
    if (gif_ != nullptr) {
        EGifCloseFile(gif_, nullptr);
    }
}

void GifWriter::add(const Picture& picture, Time time) {
    if (latest_.pixels.empty()) {
        start_ = time;
        start(picture);
    } else if (picture.width != latest_.width || picture.height != latest_.height) {
        throw Failure("the frames of a GIF must all have one size");
    } else if (!same_pixels(picture.pixels.data(), latest_.pixels.data(), latest_.pixels.size())) {
        hold_until(time);
        find_changes(picture);
    }
}

void GifWriter::finish(Time end) {
    if (latest_.pixels.empty()) {
        throw Failure("a GIF needs at least one frame");
    }
    hold_until(end);
    check(EGifCloseFile(std::exchange(gif_, nullptr), nullptr));
    file_.write(encoded_);
    file_.close();
}

void GifWriter::start(const Picture& picture) {
    constexpr Byte for_ever[] = {1, 0, 0};
    EGifSetGifVersion(gif_, true);
    check(EGifPutScreenDesc(gif_, picture.width, picture.height, 8, 0, nullptr));
    check(EGifPutExtensionLeader(gif_, APPLICATION_EXT_FUNC_CODE));
    check(EGifPutExtensionBlock(gif_, 11, "NETSCAPE2.0"));
    check(EGifPutExtensionBlock(gif_, sizeof for_ever, for_ever));
    check(EGifPutExtensionTrailer(gif_));

    latest_ = Picture(picture.width, picture.height, clear_pixel);
    find_changes(picture);
    changed_ = picture.bounds();
}

void GifWriter::find_changes(const Picture& picture) {
    const int width = picture.width;
    int left = width;
    int right = 0;
    for (int y = 0; y < picture.height; ++y) {
        const Rgba* now = &picture.at(0, y);
        Rgba* before = &latest_.at(0, y);
        if (same_pixels(now, before, width)) {
            continue;
        }
        for (int x = 0; x < width; ++x) {
            if (!same_pixels(now + x, before + x, 1) && now[x].alpha != 0) {
                changes_.push_back({x, y, palette_.count(now[x])});
                left = std::min(left, x);
                right = std::max(right, x);
            }
        }
        std::copy_n(now, width, before);
    }
    if (!changes_.empty()) {
        const int top = changes_.front().y;
        changed_ = {left, top, right - left + 1, changes_.back().y - top + 1};
    }
}

void GifWriter::hold_until(Time time) {
    constexpr Delay longest{0xFFFF};
    // Counting from the start, and not from the frame before, keeps the film from drifting.
    Delay length = std::chrono::round<Delay>(std::max(time - start_ - written_, shortest_frame));
    for (; length > Delay::zero(); length -= longest) {
        write_frame(std::min(length, longest));
    }
}

void GifWriter::write_frame(Delay delay) {
    std::vector<GifColorType> colours;
    for (const Rgba colour : palette_.choose(gif_colours)) {
        colours.push_back({colour.red, colour.green, colour.blue});
    }
    const Byte as_before = low_byte(colours.size());
    const int depth = GifBitSize(as_before + 1);
    colours.resize(std::size_t{1} << depth);
    const ColorMapObject table{1 << depth, depth, false, colours.data()};

    const bool opaque = written_ == Delay::zero() && changes_.size() == latest_.pixels.size();
    const GraphicsControlBlock control{DISPOSE_DO_NOT, false, static_cast<int>(delay.count()),
                                       opaque ? NO_TRANSPARENT_COLOR : as_before};
    Byte block[4];
    EGifGCBToExtension(&control, block);
    check(EGifPutExtension(gif_, GRAPHICS_EXT_FUNC_CODE, sizeof block, block));

    const Rect area = std::exchange(changed_, least_gif_frame);
    check(EGifPutImageDesc(gif_, area.x, area.y, area.width, area.height, false, &table));
    Bytes row;
    auto change = changes_.begin();
    for (int y = area.y; y < area.y + area.height; ++y) {
        row.assign(area.width, as_before);
        for (; change != changes_.end() && change->y == y; ++change) {
            row[change->x - area.x] = palette_.index_of(change->token);
        }
        check(EGifPutLine(gif_, row.data(), area.width));
    }
    file_.write(std::exchange(encoded_, {}));
    written_ += delay;
    changes_.clear();
    palette_.clear();
}

void GifWriter::check(int status) const {
    if (status != GIF_OK) {
        throw Failure(file_.path().string() + ": cannot encode the GIF");
    }
}

}  // namespace vkit
