#include <webp/demux.h>

#include <algorithm>
#include <memory>

#include "media/formats/decoder.hpp"

namespace vkit {
namespace {

/// A still picture is an animation of one frame.
void play_webp(const ImageCursor& file, WebPData data, ImageInfo info, const FrameSink& sink) {
    const std::unique_ptr<WebPAnimDecoder, decltype(&WebPAnimDecoderDelete)> decoder(
        WebPAnimDecoderNew(&data, nullptr), WebPAnimDecoderDelete);
    Picture picture(info.width, info.height);
    for (int frame = 1, start_ms = 0, end_ms = 0; frame <= info.frames; ++frame) {
        Byte* canvas = nullptr;
        if (!decoder || WebPAnimDecoderGetNext(decoder.get(), &canvas, &end_ms) == 0) {
            file.refuse("is damaged in frame " + std::to_string(frame));
        }
        std::copy_n(reinterpret_cast<Rgba*>(canvas), picture.pixels.size(), picture.pixels.begin());
        sink(picture, 1ms * end_ms - 1ms * start_ms);
        start_ms = end_ms;
    }
}

}  // namespace

OpenImage open_webp(ImageCursor file) {
    file.take(4);
    file.take(file.little(4));
    const WebPData data{file.whole().data(), file.position()};
    const std::unique_ptr<WebPDemuxer, decltype(&WebPDemuxDelete)> parts(WebPDemux(&data),
                                                                         WebPDemuxDelete);
    if (!parts) {
        file.refuse("is damaged");
    }
    const ImageInfo info = file.checked(WebPDemuxGetI(parts.get(), WEBP_FF_CANVAS_WIDTH),
                                        WebPDemuxGetI(parts.get(), WEBP_FF_CANVAS_HEIGHT),
                                        WebPDemuxGetI(parts.get(), WEBP_FF_FRAME_COUNT));
    return {info, [=](const FrameSink& sink) { play_webp(file, data, info, sink); }};
}

}  // namespace vkit
