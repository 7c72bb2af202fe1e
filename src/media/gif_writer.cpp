#include "media/gif_writer.hpp"

#include <cgif.h>

#include <algorithm>
#include <bit>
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
            cgif_close(gif_);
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
        check(cgif_close(std::exchange(gif_, nullptr)) == CGIF_OK);
        file_.close();
    }

private:
    void start(const Picture& picture) {
        CGIF_Config config{};
        config.attrFlags = CGIF_ATTR_IS_ANIMATED | CGIF_ATTR_NO_GLOBAL_TABLE;
        config.width = static_cast<std::uint16_t>(picture.width);
        config.height = static_cast<std::uint16_t>(picture.height);
        config.pWriteFn = &Encoder::write;
        config.pContext = this;
        gif_ = cgif_newgif(&config);
        check(gif_ != nullptr);
    }

    void add_frame(const Picture& picture, GifDelay delay) {
        const bool first = shown_.empty();
        shown_.resize(picture.pixels.size());
        changes_.clear();
        palette_.clear();
        for (std::uint32_t i = 0; i < shown_.size(); ++i) {
            if (first || !same_pixel(picture.pixels[i], shown_[i])) {
                shown_[i] = picture.pixels[i];
                changes_.emplace_back(i, palette_.count(shown_[i]));
            }
        }
        Bytes table;
        for (const Rgba colour : palette_.choose(gif_colours)) {
            table.insert(table.end(), {colour.red, colour.green, colour.blue});
        }
        const Byte as_before = low_byte(table.size() / 3);
        table.resize(table.size() + 3);
        indices_.assign(shown_.size(), as_before);
        for (const auto& [pixel, token] : changes_) {
            indices_[pixel] = palette_.index_of(token);
        }

        CGIF_FrameConfig frame{};
        frame.pLocalPalette = table.data();
        frame.numLocalPaletteEntries = static_cast<std::uint16_t>(table.size() / 3);
        frame.pImageData = indices_.data();
        frame.attrFlags = CGIF_FRAME_ATTR_USE_LOCAL_TABLE;
        if (!first) {
            frame.attrFlags |= CGIF_FRAME_ATTR_HAS_SET_TRANS;
            frame.genFlags = CGIF_FRAME_GEN_USE_DIFF_WINDOW;
            frame.transIndex = as_before;
        }
        frame.delay = static_cast<std::uint16_t>(delay.count());
        check(cgif_addframe(gif_, &frame) == CGIF_OK);
    }

    /// An exception must not pass through cgif, so it waits for check().
    static int write(void* context, const std::uint8_t* data, std::size_t size) {
        auto& self = *static_cast<Encoder*>(context);
        try {
            self.file_.write({data, size});
            return 0;
        } catch (const std::exception&) {
            self.write_error_ = std::current_exception();
            return -1;
        }
    }

    void check(bool succeeded) const {
        if (write_error_) {
            std::rethrow_exception(write_error_);
        }
        if (!succeeded) {
            throw Failure(file_.path().string() + ": cannot encode the GIF");
        }
    }

    OutputFile file_;
    CGIF* gif_ = nullptr;
    std::exception_ptr write_error_;
    Palette palette_;
    std::vector<Rgba> shown_;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> changes_;  // pixel, palette token
    Bytes indices_;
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
