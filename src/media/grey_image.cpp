#include "media/grey_image.hpp"

#include <algorithm>
#include <cmath>

namespace vkit {
namespace {

/// The stretch of the source, along one axis, under one pixel of the glass.
struct Footprint {
    double from;
    double to;
};

/// Centres the source, magnified by `zoom`. Its edges fall on whole pixels, so they stay sharp.
std::vector<Footprint> footprints(int source_size, int glass_size, double zoom) {
    const int size = std::max(1, static_cast<int>(std::lround(source_size * zoom)));
    const int first = (glass_size - size) / 2;
    const auto source_of = [&](int position) {
        return std::clamp(position - first, 0, size) * static_cast<double>(source_size) / size;
    };
    std::vector<Footprint> prints;
    prints.reserve(glass_size);
    for (int position = 0; position < glass_size; ++position) {
        prints.push_back({source_of(position), source_of(position + 1)});
    }
    return prints;
}

/// The mean of sample(i) over a footprint, or white if it lies in the margin.
template <class Sample>
double mean_over(Footprint print, const Sample& sample) {
    double sum = 0;
    for (int i = static_cast<int>(print.from); i < print.to; ++i) {
        sum += sample(i) * (std::min<double>(i + 1, print.to) - std::max<double>(i, print.from));
    }
    return print.to > print.from ? sum / (print.to - print.from) : GreyImage::white;
}

GreyImage fitted(const GreyImage& image, int width, int height, Fit fit) {
    double zoom_x = static_cast<double>(width) / image.width;
    double zoom_y = static_cast<double>(height) / image.height;
    if (fit == Fit::contain) {
        zoom_x = zoom_y = std::min(zoom_x, zoom_y);
    } else if (fit == Fit::cover) {
        zoom_x = zoom_y = std::max(zoom_x, zoom_y);
    }
    const std::vector<Footprint> columns = footprints(image.width, width, zoom_x);
    const std::vector<Footprint> rows = footprints(image.height, height, zoom_y);
    GreyImage result(width, height);
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            const double mean = mean_over(rows[y], [&](int row) {
                return mean_over(columns[x], [&](int column) { return image.at(column, row); });
            });
            result.at(x, y) = low_byte(std::lround(mean));
        }
    }
    return result;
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
            image.at(x, y) = dark ? 0 : GreyImage::white;
            const float share = (dark ? wanted : wanted - 1) / 16;
            errors[x + 2] += 7 * share;
            below[x] += 3 * share;
            below[x + 1] += 5 * share;
            below[x + 2] += share;
        }
        errors = std::move(below);
    }
}

}  // namespace

GreyImage upright(const GreyImage& image, int orientation) {
    const bool transposed = orientation > 4;
    const bool mirror_x = orientation == 2 || orientation == 3 || orientation >= 7;
    const bool mirror_y =
        orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
    GreyImage result(transposed ? image.height : image.width,
                     transposed ? image.width : image.height);
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) {
            (transposed ? result.at(y, x) : result.at(x, y)) =
                image.at(mirror_x ? image.width - 1 - x : x, mirror_y ? image.height - 1 - y : y);
        }
    }
    return result;
}

Bitmap to_bitmap(const GreyImage& image, Resolution resolution, const ImageOptions& options) {
    Bitmap bitmap(resolution);
    const bool fits = image.width == bitmap.width() && image.height == bitmap.height();
    GreyImage glass = fits ? image : fitted(image, bitmap.width(), bitmap.height(), options.fit);
    if (options.dither) {
        dither(glass, options.threshold);
    }
    const int threshold = options.dither ? 1 : options.threshold;
    for (int y = 0; y < glass.height; ++y) {
        Bitmap::Row dark = 0;
        for (int x = 0; x < glass.width; ++x) {
            dark |= Bitmap::Row{glass.at(x, y) < threshold} << x;
        }
        bitmap.set_row(y, options.invert ? ~dark : dark);
    }
    return bitmap;
}

}  // namespace vkit
