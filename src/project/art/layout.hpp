#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "project/art/figure.hpp"

// Where a screen's picture and text go. Mistakes throw InputError.
namespace vkit {

/// Where a figure stands within an area.
struct Anchor {
    /// The halves of the spare room that lie before the figure.
    enum Align { start, middle, end };

    /// Row by row.
    static constexpr std::array names{"top-left",    "top",    "top-right",
                                      "left",        "centre", "right",
                                      "bottom-left", "bottom", "bottom-right"};

    static Anchor named(std::string_view name);
    /// With its top left pixel here.
    static Anchor at(int x, int y) { return {start, start, x, y}; }

    Align across = middle;
    Align down = middle;
    int x = 0;
    int y = 0;
};

/// What a project asks for. A figure with no anchor goes where there is room.
struct Placing {
    std::optional<Anchor> picture;
    std::optional<Anchor> text;
};

/// Frames of one figure each, centred unless there is an anchor. `what` is for messages.
std::vector<Bitmap> lay_out_alone(Resolution glass, const Figures& figures,
                                  const std::optional<Anchor>& anchor, std::string_view what);

/// Frames with both. There are as many pictures as texts, or just one of either.
class CaptionLayout {
public:
    /// `captions` holds the same texts in each size that may be used, the largest first.
    CaptionLayout(Resolution glass, std::vector<Figures> captions, const Placing& placing);

    /// The text goes under or beside the picture, or else on a blank part of it, if it can.
    std::optional<std::vector<Bitmap>> keep_apart(const Figures& pictures) const;
    /// The smallest text lies over the picture, in a light outline.
    std::vector<Bitmap> overlay(const Figures& pictures) const;
    /// What the smallest text leaves for a picture of these proportions, if it leaves enough.
    std::optional<PixelSize> room_for(const Figures& pictures) const;

private:
    Resolution glass_;
    std::vector<Figures> captions_;
    Placing placing_;
};

}  // namespace vkit
