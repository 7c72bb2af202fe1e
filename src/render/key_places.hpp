#pragma once

namespace vkit {

/// Where the keys and their captions go on the stage. All lengths are in one unit, such as pixels.
///
/// Keys stand as they do on the kit, unless they would be too small to read. Then a long row or
/// column is folded into several, and a caption stands beside its key if that leaves it larger.
class KeyPlaces {
public:
    struct Needs {
        int units = 1;
        /// In one unit.
        int keys = 1;
        int columns = 1;
        /// The room.
        float width = 0;
        float height = 0;
        /// Width over height of a key's tile: the keycap and its glow.
        float tile_shape = 1;
        /// The widths of a tile from which it can be read, and beyond which it need not grow.
        float legible = 0;
        float largest = 0;
        /// A caption takes this much under a tile, or this much beside it. 0 is for none.
        float caption_height = 0;
        float least_caption_width = 0;
        float most_caption_width = 0;
        /// Above each unit.
        float heading = 0;
        /// Between units, and between the strips of a fold.
        float gap = 0;
    };

    struct Place {
        float x = 0;
        float y = 0;
        float width = 0;
        float height = 0;
    };

    explicit KeyPlaces(const Needs& needs);

    // From the room's top left corner. Keys count on through the units.
    Place tile(int key) const;
    Place caption(int key) const;
    /// With its heading.
    Place unit(int index) const;

    bool folded() const { return grid_.strips > 1; }
    bool captions_beside() const { return grid_.beside; }

private:
    struct Grid {
        int strips = 1;
        int units_across = 1;
        bool beside = false;
        /// Of one unit, as folded.
        int columns = 1;
        int rows = 1;
        float tile_width = 0;
    };

    int rows() const { return (needs_.keys - 1) / needs_.columns + 1; }
    /// Whether it is rows that are folded, and not columns.
    bool wide() const { return needs_.columns >= rows(); }
    int units_down(const Grid& grid) const { return (needs_.units - 1) / grid.units_across + 1; }
    float cell_room_across(const Grid& grid) const;
    Grid grid_for(int strips, int units_across, bool beside) const;
    Grid best_grid(int strips) const;
    Place cell() const;

    Needs needs_;
    Grid grid_;
};

}  // namespace vkit
