#include "media/gif_writer.hpp"

#include <gif_lib.h>

#include <algorithm>
#include <bit>
#include <cstring>
#include <exception>
#include <utility>

#include "core/error.hpp"
#include "media/files.hpp"
#include "media/palette.hpp"

namespace vkit {
namespace {

using GifDelay = std::chrono::duration<std::int64_t, std::centi>;

constexpr GifDelay longest_gif_delay{0xFFFF};
constexpr int gif_colours = 255;  // the 256th means "as before"

bool same_pixel(Rgba a, Rgba b) {
    return std::bit_cast<std::uint32_t>(a) == std::bit_cast<std::uint32_t>(b);
}

}  // namespace

class GifWriter::Encoder {
public:
    explicit Encoder(const std::filesystem::path& path) : file_(path, OutputFile::Mode::atomic) {}
    Encoder(const Encoder&) = delete;
    Encoder& operator=(const Encoder&) = delete;

    ~Encoder() {
        if (gif_ != nullptr) {
            EGifCloseFile(gif_, nullptr);
        }
    }

    void add(const Picture& picture, GifDelay length) {
        if (gif_ == nullptr) {
            start(picture);
        }
        for (; length > GifDelay::zero(); length -= longest_gif_delay) {
            add_frame(picture, std::min(length, longest_gif_delay));
        }
    }

    void finish() {
        check(EGifCloseFile(std::exchange(gif_, nullptr), nullptr));
        file_.close();
    }

private:
    void start(const Picture& picture) {
        constexpr Byte for_ever[] = {1, 0, 0};
        gif_ = EGifOpen(this, &Encoder::write, nullptr);
        check(gif_ != nullptr ? GIF_OK : GIF_ERROR);
        EGifSetGifVersion(gif_, true);
        check(EGifPutScreenDesc(gif_, picture.width, picture.height, 8, 0, nullptr));
        check(EGifPutExtensionLeader(gif_, APPLICATION_EXT_FUNC_CODE));
        check(EGifPutExtensionBlock(gif_, 11, "NETSCAPE2.0"));
        check(EGifPutExtensionBlock(gif_, sizeof for_ever, for_ever));
        check(EGifPutExtensionTrailer(gif_));
    }

    /// Counts the pixels that differ from what is shown, and returns the rectangle around them.
    Rect find_changes(const Picture& picture) {
        const bool first = shown_.pixels.empty();
        if (first) {
            shown_ = picture;
        }
        changes_.clear();
        palette_.clear();
        int left = picture.width;
        int right = 0;
        for (int y = 0; y < picture.height; ++y) {
            const Rgba* now = &picture.at(0, y);
            Rgba* before = &shown_.at(0, y);
            if (!first && std::memcmp(now, before, sizeof(Rgba) * picture.width) == 0) {
                continue;
            }
            for (int x = 0; x < picture.width; ++x) {
                if ((first || !same_pixel(now[x], before[x])) && now[x].alpha != 0) {
                    before[x] = now[x];
                    changes_.push_back({x, y, palette_.count(now[x])});
                    left = std::min(left, x);
                    right = std::max(right, x);
                }
            }
        }
        if (changes_.empty()) {
            return {0, 0, 1, 1};
        }
        const int top = changes_.front().y;
        return {left, top, right - left + 1, changes_.back().y - top + 1};
    }

    void add_frame(const Picture& picture, GifDelay delay) {
        const bool first = shown_.pixels.empty();
        const Rect changed = find_changes(picture);
        const Rect area = first ? Rect{0, 0, picture.width, picture.height} : changed;
        const bool covers_all = first && changes_.size() == picture.pixels.size();
        std::vector<GifColorType> colours;
        for (const Rgba colour : palette_.choose(gif_colours)) {
            colours.push_back({colour.red, colour.green, colour.blue});
        }
        const Byte as_before = low_byte(colours.size());
        const int depth = GifBitSize(as_before + 1);
        colours.resize(std::size_t{1} << depth);
        const ColorMapObject table{1 << depth, depth, false, colours.data()};

        const GraphicsControlBlock control{DISPOSE_DO_NOT, false, static_cast<int>(delay.count()),
                                           covers_all ? NO_TRANSPARENT_COLOR : as_before};
        Byte block[4];
        EGifGCBToExtension(&control, block);
        check(EGifPutExtension(gif_, GRAPHICS_EXT_FUNC_CODE, sizeof block, block));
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
    }

    /// An exception must not pass through giflib, so it waits for check().
    static int write(GifFileType* gif, const Byte* data, int size) {
        auto& self = *static_cast<Encoder*>(gif->UserData);
        try {
            self.file_.write({data, static_cast<std::size_t>(size)});
            return size;
        } catch (const std::exception&) {
            self.write_error_ = std::current_exception();
            return 0;
        }
    }

    void check(int status) const {
        if (write_error_) {
            std::rethrow_exception(write_error_);
        }
        if (status != GIF_OK) {
            throw Failure(file_.path().string() + ": cannot encode the GIF");
        }
    }

    struct Change {
        int x;
        int y;
        std::uint32_t token;  // the palette's
    };

    OutputFile file_;
    GifFileType* gif_ = nullptr;
    std::exception_ptr write_error_;
    Palette palette_;
    Picture shown_;
    std::vector<Change> changes_;
};

GifWriter::GifWriter(const std::filesystem::path& path)
    : encoder_(std::make_unique<Encoder>(path)) {}

GifWriter::~GifWriter() = default;

void GifWriter::add(const Picture& picture, Time time) {
    if (pending_.pixels.empty()) {
        start_ = time;
    } else if (picture.width != pending_.width || picture.height != pending_.height) {
        throw Failure("the frames of a GIF must all have one size");
    } else if (std::ranges::equal(picture.pixels, pending_.pixels, same_pixel)) {
        return;
    }
    // Rounding instants, not lengths, keeps the film from drifting.
    const Duration from = std::chrono::round<GifDelay>(time - start_);
    if (from - pending_from_ >= shortest_frame) {
        encoder_->add(pending_, std::chrono::round<GifDelay>(from - pending_from_));
        pending_from_ = from;
    }
    pending_ = picture;
}

void GifWriter::finish(Time end) {
    if (pending_.pixels.empty()) {
        throw Failure("a GIF needs at least one frame");
    }
    const Duration length = std::max(end - start_ - pending_from_, shortest_frame);
    encoder_->add(pending_, std::chrono::round<GifDelay>(length));
    encoder_->finish();
}

}  // namespace vkit
