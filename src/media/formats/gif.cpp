#include <gif_lib.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "media/formats/decoder.hpp"

namespace vkit {
namespace {

/// One pass through a GIF, a frame at a time, so that only one is ever in memory.
class GifReader {
public:
    explicit GifReader(const ImageCursor& file) : file_(file) {
        gif_.reset(DGifOpen(this, &GifReader::read, nullptr));
        check(gif_ != nullptr);
    }
    GifReader(const GifReader&) = delete;
    GifReader& operator=(const GifReader&) = delete;

    /// The size of the whole, which grows to hold a frame that sticks out.
    ImageInfo survey() {
        int width = gif_->SWidth;
        int height = gif_->SHeight;
        while (const std::optional<Overlay> frame = next_frame()) {
            width = std::max(width, frame->area.x + frame->area.width);
            height = std::max(height, frame->area.y + frame->area.height);
            file_.checked(width, height, frames_);
            check_codes();
        }
        return file_.checked(width, height, frames_);
    }

    void play(const ImageInfo& info, const FrameSink& sink) {
        Picture canvas(info.width, info.height, clear_pixel);
        while (const std::optional<Overlay> frame = next_frame()) {
            frame->show(read_pixels(frame->area), canvas, sink);
        }
    }

private:
    struct Closer {
        void operator()(GifFileType* gif) const { DGifCloseFile(gif, nullptr); }
    };

    static int read(GifFileType* gif, Byte* bytes, int count) {
        auto& self = *static_cast<GifReader*>(gif->UserData);
        if (std::cmp_greater(count, self.file_.rest().size())) {
            self.ran_out_ = true;
            return 0;
        }
        std::ranges::copy(self.file_.take(count), bytes);
        return count;
    }

    void check(bool succeeded) const {
        if (ran_out_) {
            file_.refuse_as_truncated();
        }
        if (!succeeded) {
            file_.refuse("is damaged in frame " + std::to_string(std::max(frames_, 1)));
        }
    }

    std::optional<Overlay> next_frame() {
        control_ = {.TransparentColor = NO_TRANSPARENT_COLOR};
        for (GifRecordType record{}; record != IMAGE_DESC_RECORD_TYPE;) {
            // Some programs leave zeros between the blocks.
            while (!file_.rest().empty() && file_.rest()[0] == 0) {
                file_.take(1);
            }
            check(DGifGetRecordType(gif_.get(), &record) == GIF_OK);
            if (record == TERMINATE_RECORD_TYPE) {
                return std::nullopt;
            }
            if (record == EXTENSION_RECORD_TYPE) {
                read_extension();
            }
        }
        ++frames_;
        check(DGifGetImageHeader(gif_.get()) == GIF_OK);
        using enum Overlay::Disposal;
        const GifImageDesc& image = gif_->Image;
        const int disposal = control_.DisposalMode;
        return Overlay{{image.Left, image.Top, image.Width, image.Height},
                       10ms * control_.DelayTime,
                       disposal == DISPOSE_BACKGROUND ? clear
                       : disposal == DISPOSE_PREVIOUS ? restore
                                                      : keep};
    }

    void read_extension() {
        int label = 0;
        Byte* block = nullptr;
        check(DGifGetExtension(gif_.get(), &label, &block) == GIF_OK);
        if (label == GRAPHICS_EXT_FUNC_CODE && block != nullptr) {
            DGifExtensionToGCB(block[0], block + 1, &control_);
        }
        while (block != nullptr) {
            check(DGifGetExtensionNext(gif_.get(), &block) == GIF_OK);
        }
    }

    /// giflib makes up pixels for a code that is not yet defined. The last two codes go free,
    /// since some programs write the closing one wrongly, or not at all.
    void check_codes() {
        const int clear = 1 << file_.whole()[file_.position() - 1];
        int highest = clear;
        int since_fault = 0;
        for (int code = 0; DGifGetLZCodes(gif_.get(), &code) == GIF_OK && code >= 0;) {
            since_fault += since_fault > 0 || code > highest ? 1 : 0;
            highest = code == clear ? clear : std::max(highest + 1, clear + 2);
        }
        check(since_fault <= 2);
    }

    Picture read_pixels(const Rect& area) {
        Picture pixels(area.width, area.height, clear_pixel);
        if (pixels.pixels.empty()) {
            check_codes();
        } else if (gif_->Image.Interlace) {
            for (const auto& [first, step] : {std::pair(0, 8), {4, 8}, {2, 4}, {1, 2}}) {
                read_rows(pixels, first, step);
            }
        } else {
            read_rows(pixels, 0, 1);
        }
        return pixels;
    }

    void read_rows(Picture& pixels, int first, int step) {
        const ColorMapObject* own = gif_->Image.ColorMap;
        const ColorMapObject* palette = own != nullptr ? own : gif_->SColorMap;
        check(palette != nullptr);
        const std::span<const GifColorType> colours(palette->Colors, palette->ColorCount);
        const int transparent = control_.TransparentColor;
        Bytes numbers(pixels.width);
        for (int y = first; y < pixels.height; y += step) {
            check(DGifGetLine(gif_.get(), numbers.data(), pixels.width) == GIF_OK);
            Rgba* pixel = &pixels.at(0, y);
            for (const Byte number : numbers) {
                if (number != transparent) {
                    check(number < colours.size());
                    *pixel = {colours[number].Red, colours[number].Green, colours[number].Blue};
                }
                ++pixel;
            }
        }
    }

    ImageCursor file_;
    bool ran_out_ = false;
    int frames_ = 0;
    GraphicsControlBlock control_{};
    std::unique_ptr<GifFileType, Closer> gif_;
};

}  // namespace

OpenImage open_gif(ImageCursor file) {
    const ImageInfo info = GifReader(file).survey();
    return {info, [=](const FrameSink& sink) { GifReader(file).play(info, sink); }};
}

}  // namespace vkit
