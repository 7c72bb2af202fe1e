#include <algorithm>
#include <array>

#include "core/error.hpp"
#include "core/names.hpp"
#include "media/grey_image.hpp"
#include "media/image_file.hpp"
#include "media/image_structure.hpp"
#include "media/png_decoding.hpp"
#include "media/sdl_surface.hpp"

namespace vkit {
namespace {

struct Shade {
    int grey = 0;
    int alpha = 0;
};

/// ITU-R BT.601 luma.
Shade shade_of(int red, int green, int blue, int alpha) {
    return {(red * 19595 + green * 38470 + blue * 7471 + 0x8000) >> 16, alpha};
}

Surface decode_with_sdl(ByteSpan content, ImageFormat format) {
    const std::scoped_lock lock(codec_mutex());
    SDL_RWops* stream = SDL_RWFromConstMem(content.data(), static_cast<int>(content.size()));
    Surface surface(IMG_LoadTyped_RW(stream, 1, name_of(format).c_str()));
    if (surface && surface->format->format != SDL_PIXELFORMAT_INDEX8) {
        surface.reset(SDL_ConvertSurfaceFormat(surface.get(), SDL_PIXELFORMAT_RGBA32, 0));
    }
    return surface;
}

Surface decode_surface(ByteSpan content, ImageFormat format, const std::string& name) {
    Surface surface =
        format == ImageFormat::png ? decode_png(content) : decode_with_sdl(content, format);
    if (!surface) {
        throw InputError(name + ": the " + name_of(format) +
                         " file is damaged, or of a kind that cannot be read: " + SDL_GetError());
    }
    return surface;
}

std::array<Shade, 256> palette_shades(SDL_Surface& surface) {
    std::array<Shade, 256> shades{};
    const SDL_Palette* palette = surface.format->palette;
    for (int i = 0; palette != nullptr && i < std::min(palette->ncolors, 256); ++i) {
        const SDL_Color colour = palette->colors[i];
        shades[i] = shade_of(colour.r, colour.g, colour.b, colour.a);
    }
    if (Uint32 key = 0; SDL_HasColorKey(&surface) && SDL_GetColorKey(&surface, &key) == 0) {
        shades[low_byte(key)].alpha = 0;
    }
    return shades;
}

GreyImage grey_image_of(SDL_Surface& surface) {
    const std::array<Shade, 256> palette = palette_shades(surface);
    const int step = surface.format->BytesPerPixel;
    GreyImage image(surface.w, surface.h);
    for (int y = 0; y < image.height; ++y) {
        const Byte* pixel =
            static_cast<const Byte*>(surface.pixels) + std::ptrdiff_t{y} * surface.pitch;
        for (int x = 0; x < image.width; ++x, pixel += step) {
            const auto [grey, alpha] =
                step == 1 ? palette[*pixel] : shade_of(pixel[0], pixel[1], pixel[2], pixel[3]);
            image.at(x, y) =
                low_byte((grey * alpha + GreyImage::white * (255 - alpha) + 127) / 255);
        }
    }
    return image;
}

/// False if the frame is damaged.
bool paint_gif_frame(const GifFrame& frame, GreyImage& canvas) {
    const std::optional<Bytes> numbers = unpack_gif_frame(frame);
    if (!numbers) {
        return false;
    }
    const Rect& area = frame.area;
    const Byte* number = numbers->data();
    for (int y = area.y; y < area.y + area.height; ++y) {
        for (int x = area.x; x < area.x + area.width; ++x, ++number) {
            if (*number == frame.transparent) {
                continue;
            }
            if (*number >= frame.palette.size() / 3) {
                return false;
            }
            const Byte* colour = &frame.palette[std::size_t{3} * *number];
            canvas.at(x, y) = low_byte(shade_of(colour[0], colour[1], colour[2], 255).grey);
        }
    }
    return true;
}

std::vector<ImageFrame> decode_gif(const ImageStructure& gif, const std::string& name,
                                   Resolution resolution, const ImageOptions& options) {
    std::vector<ImageFrame> frames;
    GreyImage canvas(gif.info.width, gif.info.height);
    for (const GifFrame& frame : gif.gif_frames) {
        const Rect& area = frame.area;
        GreyImage shown = canvas;
        if (!paint_gif_frame(frame, shown)) {
            throw InputError(name + ": the GIF file is damaged in frame " +
                             std::to_string(frames.size() + 1));
        }
        frames.push_back({to_bitmap(shown, resolution, options), std::nullopt});
        if (gif.info.frames > 1) {
            frames.back().delay = frame.delay;
        }

        if (frame.disposal == GifFrame::Disposal::keep) {
            canvas = std::move(shown);
        } else if (frame.disposal == GifFrame::Disposal::clear && area.width > 0) {
            for (int y = area.y; y < area.y + area.height; ++y) {
                std::fill_n(&canvas.at(area.x, y), area.width, GreyImage::white);
            }
        }
    }
    return frames;
}

std::string dimensions(int width, int height) {
    return std::to_string(width) + "x" + std::to_string(height);
}

}  // namespace

std::optional<Resolution> ImageInfo::resolution() const {
    for (const Resolution glass : {Resolution::lcd64x32, Resolution::lcd36x24}) {
        if (width == width_of(glass) && height == height_of(glass)) {
            return glass;
        }
    }
    return std::nullopt;
}

bool has_image_extension(const std::filesystem::path& path) {
    constexpr std::string_view known[] = {".bmp", ".png", ".gif", ".jpg", ".jpeg"};
    return std::ranges::count(known, lower_case(path.extension().string())) > 0;
}

ImageInfo inspect_image(ByteSpan content, const std::string& name) {
    return read_structure(content, name).info;
}

ImageInfo inspect_image(const std::filesystem::path& path) {
    return inspect_image(read_file(path, max_image_file_size), path.string());
}

std::vector<ImageFrame> decode_image(ByteSpan content, const std::string& name,
                                     Resolution resolution, const ImageOptions& options) {
    const ImageStructure structure = read_structure(content, name);
    const ImageInfo& info = structure.info;
    if (options.fit == Fit::exact && info.resolution() != resolution) {
        throw WrongSize(name + ": the image is " + dimensions(info.width, info.height) +
                        ", but the display is " +
                        dimensions(width_of(resolution), height_of(resolution)) +
                        "; --fit scales it");
    }
    if (info.format == ImageFormat::gif) {
        return decode_gif(structure, name, resolution, options);
    }
    GreyImage image = grey_image_of(*decode_surface(content, info.format, name));
    if (structure.orientation != 1) {
        image = upright(image, structure.orientation);
    }
    return {{to_bitmap(image, resolution, options), std::nullopt}};
}

std::vector<ImageFrame> load_image(const std::filesystem::path& path, Resolution resolution,
                                   const ImageOptions& options) {
    return decode_image(read_file(path, max_image_file_size), path.string(), resolution, options);
}

}  // namespace vkit
