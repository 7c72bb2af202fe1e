#include "media/grey_image.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <utility>

namespace vkit {
namespace {

bool has_transparency(const Picture& picture) {
    return std::ranges::any_of(picture.pixels, [](Rgba pixel) { return pixel.alpha != 255; });
}

/// ITU-R BT.601 luma, on white.
GreyImage grey_image_of(const Picture& picture, bool alpha_is_shape) {
    GreyImage image(picture.width, picture.height);
    const bool all_black = alpha_is_shape && has_transparency(picture);
    // The narrow types let the compiler work on many pixels at once.
    std::ranges::transform(picture.pixels, image.pixels.begin(), [=](const Rgba& pixel) {
        const Byte luma = low_byte(
            (pixel.red * 19595U + pixel.green * 38470U + pixel.blue * 7471U + 0x8000) >> 16);
        const Byte darkness = all_black ? white_level : low_byte(white_level - luma);
        return low_byte(white_level -
                        static_cast<std::uint16_t>(darkness * pixel.alpha + 127) / 255);
    });
    return image;
}

/// Centres the source, magnified by `zoom`. Its edges fall on whole pixels, so they stay sharp.
std::vector<Coverage> coverages(int source_size, int glass_size, double zoom) {
    const int size = std::max(1, static_cast<int>(std::lround(source_size * zoom)));
    const int first = (glass_size - size) / 2;
    const auto source_of = [&](int position) {
        return std::clamp(position - first, 0, size) * static_cast<double>(source_size) / size;
    };
    std::vector<Coverage> covered;
    covered.reserve(glass_size);
    for (int position = 0; position < glass_size; ++position) {
        covered.push_back({source_of(position), source_of(position + 1)});
    }
    return covered;
}

/// The mean of sample(i) over what a pixel covers, or white if it lies in the margin.
template <class Sample>
double mean_over(Coverage cover, const Sample& sample) {
    double sum = 0;
    for (int i = static_cast<int>(cover.from); i < cover.to; ++i) {
        sum += sample(i) * (std::min<double>(i + 1, cover.to) - std::max<double>(i, cover.from));
    }
    return cover.size() > 0 ? sum / cover.size() : white_level;
}

FittedImage fit_image(const GreyImage& image, int width, int height, Fit fit) {
    double zoom_x = static_cast<double>(width) / image.width;
    double zoom_y = static_cast<double>(height) / image.height;
    if (fit == Fit::contain) {
        zoom_x = zoom_y = std::min(zoom_x, zoom_y);
    } else if (fit == Fit::cover) {
        zoom_x = zoom_y = std::max(zoom_x, zoom_y);
    }
    std::vector<Coverage> columns = coverages(image.width, width, zoom_x);
    std::vector<Coverage> rows = coverages(image.height, height, zoom_y);
    if (image.width == width && image.height == height) {
        return {image, std::move(columns), std::move(rows)};
    }
    GreyImage result(width, height);
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            const double mean = mean_over(rows[y], [&](int row) {
                return mean_over(columns[x], [&](int column) { return image.at(column, row); });
            });
            result.at(x, y) = low_byte(std::lround(mean));
        }
    }
    return {std::move(result), std::move(columns), std::move(rows)};
}

/// Floyd and Steinberg's error diffusion. It keeps the mean grey whatever it compares with, so the
/// threshold bends the greys instead: a grey at the threshold comes out half dark.
void dither(GreyImage& image, int threshold) {
    const auto middle = static_cast<float>(std::clamp(threshold, 1, 254));
    std::vector<float> errors(image.width + 2);
    for (int y = 0; y < image.height; ++y) {
        std::vector<float> below(errors.size());
        for (int x = 0; x < image.width; ++x) {
            const float grey = image.at(x, y);
            const float light =
                grey < middle ? grey / middle / 2 : 1 - (255 - grey) / (255 - middle) / 2;
            const float wanted = light + errors[x + 1];
            const bool dark = wanted < 0.5F;
            image.at(x, y) = dark ? 0 : white_level;
            const float share = (dark ? wanted : wanted - 1) / 16;
            errors[x + 2] += 7 * share;
            below[x] += 3 * share;
            below[x + 1] += 5 * share;
            below[x + 2] += share;
        }
        errors = std::move(below);
    }
}

/// What a picture takes of the glass.
PixelSize size_on_glass(const GreyImage& source, Resolution resolution,
                        const ImageOptions& options) {
    if (!options.room) {
        return PixelSize::of(resolution);
    }
    const PixelSize own{source.width, source.height};
    const PixelSize room = *options.room;
    if (options.fit == Fit::exact || own.fits_in(room)) {
        return own;
    }
    if (options.fit != Fit::contain) {
        return room;
    }
    return own.width * room.height > own.height * room.width
               ? PixelSize{room.width, std::max(1, own.height * room.width / own.width)}
               : PixelSize{std::max(1, own.width * room.height / own.height), room.height};
}

/// The frame has a loss if the picture's own area, without any margins, is all of one colour.
ImageFrame convert(const GreyImage& source, Resolution resolution, const ImageOptions& options) {
    const PixelSize size = size_on_glass(source, resolution, options);
    FittedImage fitted = fit_image(source, size.width, size.height, options.fit);
    restore_thin_lines(source, options.threshold, fitted);
    if (options.dither) {
        dither(fitted.glass, options.threshold);
    }
    const int threshold = options.dither ? 1 : options.threshold;
    ImageFrame frame{.bitmap = Bitmap(resolution), .size = size};
    bool has_dark = false;
    bool has_light = false;
    Bitmap::Row own_columns = 0;
    for (int x = 0; x < fitted.glass.width; ++x) {
        own_columns |= Bitmap::Row{fitted.columns[x].size() > 0} << x;
    }
    for (int y = 0; y < fitted.glass.height; ++y) {
        Bitmap::Row dark = 0;
        for (int x = 0; x < fitted.glass.width; ++x) {
            dark |= Bitmap::Row{(fitted.glass.at(x, y) < threshold) != options.invert} << x;
        }
        frame.bitmap.set_row(y, dark);
        const Bitmap::Row own = fitted.rows[y].size() > 0 ? own_columns : 0;
        has_dark = has_dark || (dark & own) != 0;
        has_light = has_light || (~dark & own) != 0;
    }
    if (!has_dark || !has_light) {
        frame.loss = has_dark ? "solid" : "blank";
    }
    return frame;
}

/// Whether anything can be told apart in it, on some background. Rounding errors do not count.
bool has_content(const Picture& picture) {
    const Rgba first = picture.pixels.front();
    return std::ranges::any_of(picture.pixels, [&](Rgba pixel) {
        const auto differs = [&](Byte Rgba::* channel) {
            return std::abs(pixel.*channel * pixel.alpha - first.*channel * first.alpha) > 2 * 255;
        };
        return std::abs(pixel.alpha - first.alpha) > 2 || differs(&Rgba::red) ||
               differs(&Rgba::green) || differs(&Rgba::blue);
    });
}

/// Names only an option that it has seen to work.
std::string find_cure(const Picture& picture, const GreyImage& greys, Resolution resolution,
                      const ImageOptions& options) {
    const auto works = [&]<class Value>(Value ImageOptions::* option, Value value) {
        ImageOptions changed = options;
        changed.*option = value;
        return convert(greys, resolution, changed).loss.empty();
    };
    if (has_transparency(picture) &&
        convert(grey_image_of(picture, !options.alpha), resolution, options).loss.empty()) {
        return options.alpha ? "leave out --alpha, or set alpha = false in a project"
                             : "--alpha, or alpha = true in a project, draws whatever is opaque";
    }
    const auto [darkest, lightest] = std::ranges::minmax(greys.pixels);
    for (const int eighths : {4, 6, 2, 7, 1}) {
        const int threshold = std::min(darkest + (lightest - darkest) * eighths / 8 + 1, 255);
        if (works(&ImageOptions::threshold, threshold)) {
            return fmt::format("--threshold {0}, or threshold = {0} in a project, brings it out",
                               threshold);
        }
    }
    if (options.fit == Fit::cover && works(&ImageOptions::fit, Fit::contain)) {
        return R"(fit = "cover" cuts it off, and fit = "contain" does not)";
    }
    return "draw it larger, in black on white";
}

}  // namespace

ImageFrame to_frame(const Picture& picture, Resolution resolution, const ImageOptions& options,
                    bool with_cure) {
    const GreyImage greys = grey_image_of(picture, options.alpha);
    ImageFrame frame = convert(greys, resolution, options);
    if (!frame.loss.empty() && !has_content(picture)) {
        frame.loss.clear();
    } else if (!frame.loss.empty() && with_cure) {
        frame.cure = find_cure(picture, greys, resolution, options);
    }
    return frame;
}

}  // namespace vkit
