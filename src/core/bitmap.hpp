#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "core/bytes.hpp"

namespace vkit {

/// The two sizes of glass. Each has its own order of bits in an image's bytes.
enum class Resolution { lcd64x32, lcd36x24 };

constexpr int width_of(Resolution resolution) {
    return resolution == Resolution::lcd64x32 ? 64 : 36;
}

constexpr int height_of(Resolution resolution) {
    return resolution == Resolution::lcd64x32 ? 32 : 24;
}

constexpr int row_size(Resolution resolution) {
    return (width_of(resolution) + 7) / 8;
}

/// The bytes in one image: 256 or 120.
constexpr int image_size(Resolution resolution) {
    return row_size(resolution) * height_of(resolution);
}

/// A picture for one switch. (0, 0) is the top left pixel, and a set pixel is dark.
class Bitmap {
public:
    /// One row of pixels: bit x is column x.
    using Row = std::uint64_t;

    static constexpr int max_height = 32;

    Bitmap() = default;
    explicit Bitmap(Resolution resolution) : resolution_(resolution) {}

    /// Reads the first image_size() bytes of `image`, laid out as the manuals say.
    static Bitmap decode(Resolution resolution, ByteSpan image);

    /// Row `y` of an image. A 36x24 row keeps its unused nibble, as columns 36 to 39.
    static Row decode_row(Resolution resolution, ByteSpan image, int y);

    Bytes encode() const;

    Resolution resolution() const { return resolution_; }
    int width() const { return width_of(resolution_); }
    int height() const { return height_of(resolution_); }

    bool dark(int x, int y) const { return bit(rows_[y], x); }
    void set(int x, int y, bool is_dark = true);

    Row row(int y) const { return rows_[y]; }
    void set_row(int y, Row pixels) { rows_[y] = pixels & ~Row{0} >> (64 - width()); }

    /// One string a row, top first, of '#' (dark) and '.'.
    std::vector<std::string> text_rows() const;

    bool operator==(const Bitmap&) const = default;

private:
    Resolution resolution_ = Resolution::lcd64x32;
    std::array<Row, max_height> rows_{};
};

}  // namespace vkit
