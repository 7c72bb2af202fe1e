#include "project/art/layout.hpp"

#include <fmt/core.h>

#include "core/collect.hpp"
#include "core/names.hpp"

namespace vkit {
namespace {

/// Of the picture, for the text.
enum class Side { below, right, above, left };
constexpr std::array all_sides{Side::below, Side::right, Side::above, Side::left};

constexpr int gap_between_rows = 2;
constexpr int gap_between_columns = 3;
constexpr int least_gap = 1;
constexpr int smallest_useful_picture = 6;

Side opposite(Side side) {
    return all_sides[(static_cast<int>(side) + 2) % 4];
}

Side edge_of(const Anchor& anchor) {
    if (anchor.down == Anchor::middle && anchor.across != Anchor::middle) {
        return anchor.across == Anchor::start ? Side::left : Side::right;
    }
    return anchor.down == Anchor::end ? Side::below : Side::above;
}

/// First comes the side that an anchor suggests.
std::array<Side, 4> sides_to_try(const Placing& placing) {
    const Side first = placing.text      ? edge_of(*placing.text)
                       : placing.picture ? opposite(edge_of(*placing.picture))
                                         : Side::below;
    std::array<Side, 4> sides = all_sides;
    std::ranges::stable_partition(sides, [=](Side side) { return side == first; });
    return sides;
}

PixelSize size_of(Rect area) {
    return {area.width, area.height};
}

/// What holds every frame, so that nothing jumps between them.
PixelSize size_of(const Figures& figures) {
    PixelSize most;
    for (const Figure& figure : figures) {
        const PixelSize size = figure.size();
        most = {std::max(most.width, size.width), std::max(most.height, size.height)};
    }
    return most;
}

/// An anchor within an area.
struct AnchoredArea {
    Rect area;
    Anchor anchor;

    Rect box(PixelSize size) const {
        return {area.x + anchor.x + (area.width - size.width) * anchor.across / 2,
                area.y + anchor.y + (area.height - size.height) * anchor.down / 2, size.width,
                size.height};
    }

    bool holds(PixelSize size) const {
        return size.fits_in({area.width - anchor.x, area.height - anchor.y});
    }
};

AnchoredArea on_glass(Resolution glass, const std::optional<Anchor>& anchor) {
    return {{0, 0, width_of(glass), height_of(glass)}, anchor.value_or(Anchor{})};
}

void check_on_glass(const AnchoredArea& anchored, PixelSize size, std::string_view what) {
    if (!anchored.holds(size)) {
        throw InputError(fmt::format("the {} is {}x{}, so at [{}, {}] it leaves the {}x{} glass",
                                     what, size.width, size.height, anchored.anchor.x,
                                     anchored.anchor.y, anchored.area.width, anchored.area.height));
    }
}

/// All of `whole` that lies on one side of `box`.
Rect strip_beside(Rect whole, Rect box, Side side) {
    const int bottom = box.y + box.height + least_gap;
    const int right = box.x + box.width + least_gap;
    switch (side) {
    case Side::below:
        return {0, bottom, whole.width, whole.height - bottom};
    case Side::right:
        return {right, 0, whole.width - right, whole.height};
    case Side::above:
        return {0, 0, whole.width, box.y - least_gap};
    case Side::left:
        break;
    }
    return {0, 0, box.x - least_gap, whole.height};
}

struct AnchoredAreas {
    AnchoredArea picture;
    AnchoredArea text;
};

/// The two stand together in the middle, the picture first.
std::optional<AnchoredAreas> as_a_group(Rect whole, PixelSize picture, PixelSize text, Side side) {
    const bool stacked = side == Side::below;
    const int spare = stacked ? whole.height - picture.height - text.height
                              : whole.width - picture.width - text.width;
    if (spare < least_gap) {
        return std::nullopt;
    }
    const int gap = std::min(spare, stacked ? gap_between_rows : gap_between_columns);
    const int start = (spare - gap) / 2;
    if (stacked) {
        return AnchoredAreas{{{0, start, whole.width, picture.height}},
                             {{0, start + picture.height + gap, whole.width, text.height}}};
    }
    return AnchoredAreas{{{start, 0, picture.width, whole.height}},
                         {{start + picture.width + gap, 0, text.width, whole.height}}};
}

std::optional<AnchoredAreas> side_by_side(Resolution glass, const Placing& placing,
                                          PixelSize picture, PixelSize text, Side side) {
    AnchoredAreas areas{on_glass(glass, placing.picture), on_glass(glass, placing.text)};
    const Rect whole = areas.picture.area;
    if (!placing.picture && !placing.text) {
        return side == Side::below || side == Side::right ? as_a_group(whole, picture, text, side)
                                                          : std::nullopt;
    }
    if (!placing.text) {
        areas.text.area = strip_beside(whole, areas.picture.box(picture), side);
    } else if (!placing.picture) {
        areas.picture.area = strip_beside(whole, areas.text.box(text), opposite(side));
    } else {
        const Rect free = strip_beside(whole, areas.picture.box(picture), side);
        const Rect box = areas.text.box(text);
        if (!free.contains(box.x, box.y) ||
            !free.contains(box.x + box.width - 1, box.y + box.height - 1)) {
            return std::nullopt;
        }
    }
    return areas.picture.holds(picture) && areas.text.holds(text) ? std::optional(areas)
                                                                  : std::nullopt;
}

AnchoredAreas one_on_the_other(Resolution glass, const Placing& placing) {
    return {on_glass(glass, placing.picture),
            on_glass(glass, placing.text.value_or(Anchor{.down = Anchor::end}))};
}

Bitmap draw_figure(Resolution glass, const Figure& figure, const AnchoredArea& anchored) {
    Bitmap bitmap(glass);
    int top = anchored.box(figure.size()).y;
    for (const Figure::Line& line : figure.lines) {
        const int left = anchored.box({line.width, 0}).x;
        for (int y = 0; line.width > 0 && y < figure.line_height; ++y) {
            bitmap.set_row(top + y, bitmap.row(top + y) | line.pixels.row(y) << left);
        }
        top += figure.pitch;
    }
    return bitmap;
}

struct Composition {
    std::vector<Bitmap> frames;
    bool text_touches_picture = false;
};

Composition compose(Resolution glass, const Figures& pictures, const Figures& texts,
                    const AnchoredAreas& areas) {
    Composition result;
    for (std::size_t i = 0; i < std::max(pictures.size(), texts.size()); ++i) {
        Bitmap frame = draw_figure(glass, pictures[i % pictures.size()], areas.picture);
        const Bitmap text = draw_figure(glass, texts[i % texts.size()], areas.text);
        for (int y = 0; y < frame.height(); ++y) {
            const Bitmap::Row tall = text.row(std::max(y - 1, 0)) | text.row(y) |
                                     text.row(std::min(y + 1, frame.height() - 1));
            const Bitmap::Row outline = tall << 1 | tall | tall >> 1;
            result.text_touches_picture |= (frame.row(y) & outline) != 0;
            frame.set_row(y, (frame.row(y) & ~outline) | text.row(y));
        }
        result.frames.push_back(frame);
    }
    return result;
}

}  // namespace

Anchor Anchor::named(std::string_view name) {
    const auto found = std::ranges::find(names, name == "center" ? "centre" : name);
    if (found == names.end()) {
        throw InputError(fmt::format("unknown place '{}'; use {}, or [x, y]", name,
                                     list_choices({names.begin(), names.end()})));
    }
    const auto index = found - names.begin();
    return {static_cast<Align>(index % 3), static_cast<Align>(index / 3)};
}

std::vector<Bitmap> lay_out_alone(Resolution glass, const Figures& figures,
                                  const std::optional<Anchor>& anchor, std::string_view what) {
    const AnchoredArea anchored = on_glass(glass, anchor);
    check_on_glass(anchored, size_of(figures), what);
    return collect<Bitmap>(
        figures, [&](const Figure& figure) { return draw_figure(glass, figure, anchored); });
}

CaptionLayout::CaptionLayout(Resolution glass, std::vector<Figures> captions,
                             const Placing& placing)
    : glass_(glass), captions_(std::move(captions)), placing_(placing) {
    const AnchoredArea anchored = on_glass(glass, placing.text);
    check_on_glass(anchored, size_of(captions_.back()), "text");
    std::erase_if(captions_, [&](const Figures& texts) { return !anchored.holds(size_of(texts)); });
}

std::optional<std::vector<Bitmap>> CaptionLayout::keep_apart(const Figures& pictures) const {
    const PixelSize picture = size_of(pictures);
    check_on_glass(on_glass(glass_, placing_.picture), picture, "picture");
    for (const Side side : sides_to_try(placing_)) {
        for (const Figures& texts : captions_) {
            if (const auto areas = side_by_side(glass_, placing_, picture, size_of(texts), side)) {
                return compose(glass_, pictures, texts, *areas).frames;
            }
        }
    }
    for (const Figures& texts : captions_) {
        Composition tried = compose(glass_, pictures, texts, one_on_the_other(glass_, placing_));
        if (!tried.text_touches_picture) {
            return std::move(tried.frames);
        }
    }
    return std::nullopt;
}

std::vector<Bitmap> CaptionLayout::overlay(const Figures& pictures) const {
    return compose(glass_, pictures, captions_.back(), one_on_the_other(glass_, placing_)).frames;
}

std::optional<PixelSize> CaptionLayout::room_for(const Figures& pictures) const {
    if (placing_.text && placing_.text->across == Anchor::middle &&
        placing_.text->down == Anchor::middle) {
        return std::nullopt;  // text in the middle is meant to lie on the picture
    }
    const PixelSize picture = size_of(pictures);
    const PixelSize text = size_of(captions_.back());
    const auto zoom = [&](PixelSize room) {
        return std::min(room.width * picture.height, room.height * picture.width);
    };
    PixelSize best;
    for (const Side side : sides_to_try(placing_)) {
        const bool stacked = side == Side::below || side == Side::above;
        PixelSize room = size_of(on_glass(glass_, {}).area);
        int& depth = stacked ? room.height : room.width;
        while (depth >= smallest_useful_picture &&
               !side_by_side(glass_, placing_, room, text, side)) {
            --depth;
        }
        best = depth >= smallest_useful_picture && zoom(room) > zoom(best) ? room : best;
    }
    return best.width > 0 ? std::optional(best) : std::nullopt;
}

}  // namespace vkit
