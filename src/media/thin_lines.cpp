// A mean loses a line that covers less than half of a pixel. As a font rasteriser does against
// dropouts, this follows the middle of each column and row of the glass through the source, and
// marks the pixel where it crosses such a line. Marks that join up are drawn.
#include <algorithm>
#include <array>
#include <cstdlib>
#include <numeric>
#include <optional>
#include <span>
#include <utility>

#include "media/grey_image.hpp"

namespace vkit {
namespace {

/// The commonest level, if a few flat tones fill most of the picture. A photograph has none.
std::optional<int> background_of_drawing(const GreyImage& image) {
    constexpr int tones = 3;
    constexpr int spread = 8;
    constexpr std::size_t enough_samples = 100'000;
    std::array<std::size_t, 256> counts{};
    const std::size_t step = image.pixels.size() / enough_samples | 1;
    for (std::size_t i = 0; i < image.pixels.size(); i += step) {
        ++counts[image.pixels[i]];
    }
    const auto commonest = [&] {
        return static_cast<int>(std::ranges::max_element(counts) - counts.begin());
    };
    const int background = commonest();
    for (int tone = 0; tone < tones; ++tone) {
        const int level = commonest();
        std::fill(counts.begin() + std::max(level - spread, 0),
                  counts.begin() + std::min(level + spread + 1, 256), 0);
    }
    const std::size_t others = std::accumulate(counts.begin(), counts.end(), std::size_t{0});
    return others * step <= image.pixels.size() / 4 ? std::optional(background) : std::nullopt;
}

/// Finds the lines of one colour.
class LineFinder {
public:
    LineFinder(const GreyImage& source, const FittedImage& fitted, int threshold, bool dark,
               bool edges_count)
        : source_(&source),
          fitted_(&fitted),
          threshold_(threshold),
          dark_(dark),
          edges_count_(edges_count),
          marks_(fitted.glass.width, fitted.glass.height) {}

    void draw(GreyImage& glass) {
        scan(Course::across);
        scan(Course::down);
        join_corners();
        for (int y = 0; y < glass.height; ++y) {
            for (int x = 0; x < glass.width; ++x) {
                draw_line_from(x, y, glass);
            }
        }
    }

private:
    /// Which way a line runs, nearly enough.
    enum class Course : Byte { none, across, down, corner };

    struct Mark {
        Course course = Course::none;
        /// Whether the mean shows nothing of the line here.
        bool lost = false;
    };

    bool is_ink(Byte level) const { return (level < threshold_) == dark_; }

    bool on_glass(int x, int y) const { return marks_.bounds().contains(x, y); }
    bool runs(int x, int y, Course course) const {
        return on_glass(x, y) && marks_.at(x, y).course == course;
    }

    /// Whether the ink from `from` to `to` of a cut through the source has an even background
    /// beside it, wider than a pixel of the glass, and is so little that a mean could lose it.
    bool is_thin_line(std::span<const Byte> cut, int from, int to, double pixel) const {
        const auto ink = [&](Byte level) { return is_ink(level); };
        const auto before = std::find_if(cut.rend() - from, cut.rend(), ink) - (cut.rend() - from);
        const auto after = std::find_if(cut.begin() + to, cut.end(), ink) - (cut.begin() + to);
        const auto room = static_cast<int>(std::max(before, after));
        if (room <= pixel || (!edges_count_ && std::min(before, after) == 0)) {
            return false;
        }
        // The nearest of the background may be the line's own soft edge.
        const int reach = std::min(room / 2 + 1, std::max(static_cast<int>(pixel), 4));
        const auto [low, high] = std::ranges::minmax(
            cut.subspan(after > before ? to + reach / 2 : from - reach, reach - reach / 2));
        const int background = dark_ ? high : low;
        int weight = 0;
        int contrast = 0;
        for (const Byte level : cut.subspan(from, to - from)) {
            weight += std::abs(level - background);
            contrast = std::max(contrast, std::abs(level - background));
        }
        return (high - low) * 4 <= contrast &&
               weight <= 2 * pixel * (std::abs(background - threshold_) + 1);
    }

    /// A line that runs across is found by cutting down each column, and the other way round.
    void scan(Course course) {
        const bool across = course == Course::across;
        const std::vector<Coverage>& lanes = across ? fitted_->columns : fitted_->rows;
        const std::vector<Coverage>& steps = across ? fitted_->rows : fitted_->columns;
        const double pixel = std::ranges::max(steps, {}, &Coverage::size).size();
        Bytes cut(across ? source_->height : source_->width);
        for (int lane = 0; pixel > 1 && lane < std::ssize(lanes); ++lane) {
            if (lanes[lane].size() <= 0) {
                continue;
            }
            const auto middle = static_cast<int>(std::midpoint(lanes[lane].from, lanes[lane].to));
            for (int i = 0; i < std::ssize(cut); ++i) {
                cut[i] = across ? source_->at(middle, i) : source_->at(i, middle);
            }
            for (int from = 0, to = 0; from < std::ssize(cut); from = to + 1) {
                for (to = from; to < std::ssize(cut) && is_ink(cut[to]);) {
                    ++to;
                }
                if (to > from && is_thin_line(cut, from, to, pixel)) {
                    mark_crossing(course, lane, steps, from, to);
                }
            }
        }
    }

    void mark_crossing(Course course, int lane, std::span<const Coverage> steps, int from, int to) {
        const bool across = course == Course::across;
        const double middle = (from + to) / 2.0;
        Mark* crossed = nullptr;
        bool lost = true;
        for (int step = 0; step < std::ssize(steps); ++step) {
            const auto [x, y] = across ? std::pair(lane, step) : std::pair(step, lane);
            if (steps[step].from < to && steps[step].to > from) {
                lost = lost && !is_ink(fitted_->glass.at(x, y));
            }
            // A slanting line is crossed both ways, and would come out twice as thick.
            const bool drawn =
                !across && (runs(x - 1, y, Course::across) || runs(x + 1, y, Course::across));
            if (steps[step].from <= middle && middle < steps[step].to && !drawn) {
                crossed = &marks_.at(x, y);
            }
        }
        if (crossed != nullptr && crossed->course == Course::none) {
            *crossed = {course, lost};
        }
    }

    /// Where two lines meet, a cut may run along one of them, or just miss its end.
    void join_corners() {
        for (int y = 0; y < marks_.height; ++y) {
            for (int x = 0; x < marks_.width; ++x) {
                const auto arm = [&](int dx, int dy, Course course) {
                    return runs(x + dx, y + dy, course) && runs(x + 2 * dx, y + 2 * dy, course);
                };
                if (runs(x, y, Course::none) &&
                    (arm(1, 0, Course::across) || arm(-1, 0, Course::across)) &&
                    (arm(0, 1, Course::down) || arm(0, -1, Course::down))) {
                    marks_.at(x, y) = {Course::corner, true};
                }
            }
        }
    }

    /// Takes the marks that hang together. A single one is a speck, and a few that touch ink are
    /// the tip of a solid shape.
    void draw_line_from(int start_x, int start_y, GreyImage& glass) {
        std::vector<std::pair<int, int>> line;
        bool touches_ink = false;
        const auto take = [&](int x, int y) {
            if (std::exchange(marks_.at(x, y).course, Course::none) != Course::none) {
                line.emplace_back(x, y);
            }
        };
        take(start_x, start_y);
        // NOLINTNEXTLINE(modernize-loop-convert): the line grows meanwhile
        for (std::size_t next = 0; next < line.size(); ++next) {
            for (int around = 0; around < 9; ++around) {
                const int x = line[next].first + around % 3 - 1;
                const int y = line[next].second + around / 3 - 1;
                if (on_glass(x, y)) {
                    touches_ink = touches_ink || is_ink(fitted_->glass.at(x, y));
                    take(x, y);
                }
            }
        }
        for (const auto& [x, y] : line) {
            if (marks_.at(x, y).lost && line.size() >= (touches_ink ? 4U : 2U)) {
                glass.at(x, y) = dark_ ? 0 : white_level;
            }
        }
    }

    const GreyImage* source_;
    const FittedImage* fitted_;
    int threshold_;
    bool dark_;
    /// At the picture's edge, a strip of ink is a frame, but a strip of the background is a margin.
    bool edges_count_;
    Raster<Mark> marks_;
};

}  // namespace

void restore_thin_lines(const GreyImage& source, int threshold, FittedImage& fitted) {
    const bool shrinks = source.width > fitted.glass.width || source.height > fitted.glass.height;
    if (const std::optional<int> background =
            shrinks ? background_of_drawing(source) : std::nullopt) {
        const bool dark_background = *background < threshold;
        GreyImage glass = fitted.glass;
        LineFinder(source, fitted, threshold, dark_background, false).draw(glass);
        LineFinder(source, fitted, threshold, !dark_background, true).draw(glass);
        fitted.glass = std::move(glass);
    }
}

}  // namespace vkit
