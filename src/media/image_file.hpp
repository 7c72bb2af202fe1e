#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/bitmap.hpp"
#include "core/error.hpp"
#include "core/time.hpp"
#include "media/files.hpp"
#include "render/picture.hpp"

// Picture files, told apart by content. Reading throws InputError and writing
// Failure. Each message starts with the file's name.
namespace vkit {

// An image past one of these is refused before any of it is decoded.
inline constexpr std::size_t max_image_file_size = 64 * mebibyte;
inline constexpr int max_image_side = 8192;
inline constexpr int max_image_frames = 2047;
/// Width x height x frames.
inline constexpr std::int64_t max_image_pixels = 250'000'000;

/// How a picture of another size gets onto the glass. Proportions are counted in pixels.
enum class Fit {
    /// It is refused.
    exact,
    /// All of it shows, centred between light margins.
    contain,
    /// It fills the glass, and what sticks out is cut off.
    cover,
    stretch,
};

struct PixelSize {
    int width = 0;
    int height = 0;

    static PixelSize of(Resolution glass) { return {width_of(glass), height_of(glass)}; }
    bool fits_in(PixelSize room) const { return width <= room.width && height <= room.height; }
    bool operator==(const PixelSize&) const = default;
};

/// How to cut a picture into frames.
struct SpriteSheet {
    PixelSize cell;
    /// Counted from 1, row by row. Without any: all, but for transparent ones at the end.
    std::vector<int> chosen;

    bool operator==(const SpriteSheet&) const = default;
};

struct ImageOptions {
    Fit fit = Fit::exact;
    /// A pixel whose grey level, 0..255, is below this is dark. Transparency counts as white.
    int threshold = 128;
    /// Shows greys as patterns of dots.
    bool dither = false;
    bool invert = false;
    /// Whatever is opaque counts as black. A picture with no transparency keeps its greys.
    bool alpha = false;
    /// Whether an animated PNG plays. Otherwise it is its still picture, which takes one address,
    /// as users' projects expect.
    bool animate = false;
    std::optional<SpriteSheet> sheet;
    /// For a picture that shares the glass. One that fits in this keeps its size, and `fit` shrinks
    /// any other to it. It lies at the top left of its frame.
    std::optional<PixelSize> room;

    bool operator==(const ImageOptions&) const = default;
};

/// A picture that Fit::exact refuses.
class WrongSize : public InputError {
public:
    using InputError::InputError;
};

struct ImageFrame {
    Bitmap bitmap;
    /// Only the frames of an animation have one.
    std::optional<Duration> delay;
    /// "blank" or "solid", if the frame had content and came out so. Otherwise empty.
    std::string loss;
    /// What to do about that. Only a file's first such frame says.
    std::string cure;
    /// How much of the bitmap the picture takes.
    PixelSize size;
};

struct ImageFormat {
    std::string_view name;
    bool readable = false;
};

struct ImageInfo {
    int width = 0;
    int height = 0;
    int frames = 1;
    /// Whether it is a PNG that has more frames for ImageOptions::animate.
    bool can_animate = false;

    /// The glass that has exactly this size, if one has.
    std::optional<Resolution> resolution() const;
};

/// How much of a file's start tells its format.
inline constexpr std::size_t image_head_size = 4096;

/// The format of whatever looks like a picture: by the start of its content, or else by its name.
std::optional<ImageFormat> recognise_image(ByteSpan head, const std::filesystem::path& path);

/// Whether the name ends in .bmp, .png, .gif, .jpg or .jpeg, in any letter case. Only these files
/// take an address in a folder: one more would shift the addresses in users' folders.
bool has_image_extension(const std::filesystem::path& path);

/// Checks that a file is a whole image within the limits, without decoding it. A PNG counts as
/// still.
ImageInfo inspect_image(ByteSpan content, const std::string& name);

/// One frame, or an animation's every frame. `name` is for messages.
std::vector<ImageFrame> decode_image(ByteSpan content, const std::string& name,
                                     Resolution resolution, const ImageOptions& options = {});
std::vector<ImageFrame> load_image(const std::filesystem::path& path, Resolution resolution,
                                   const ImageOptions& options = {});

Bytes encode_png(const Picture& picture);
/// A JPEG if the name ends in .jpg or .jpeg, and otherwise a PNG.
void save_picture(const std::filesystem::path& path, const Picture& picture);

/// Black on white, pixel for pixel: a 1-bit BMP like NKK's if `path` ends in .bmp, or else a PNG.
void save_bitmap(const std::filesystem::path& path, const Bitmap& bitmap);

}  // namespace vkit
