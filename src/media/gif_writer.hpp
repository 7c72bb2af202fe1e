#pragma once

#include <filesystem>
#include <vector>

#include "core/time.hpp"
#include "media/files.hpp"
#include "media/palette.hpp"

struct GifFileType;

namespace vkit {

/// Writes an endlessly looping GIF in constant memory. Each frame stores only what changed, with a
/// palette of its own. The file appears at finish(). A failed write throws Failure.
///
/// A pixel is opaque or wholly clear. One that has been opaque cannot become clear again.
class GifWriter {
public:
    /// Viewers slow down any frame that is shorter than this.
    static constexpr Duration shortest_frame = 20ms;

    explicit GifWriter(const std::filesystem::path& path);
    GifWriter(const GifWriter&) = delete;
    GifWriter& operator=(const GifWriter&) = delete;
    ~GifWriter();

    /// `picture` shows from `time` on. The first call starts the film and fixes its size. Times
    /// are at least shortest_frame apart.
    void add(const Picture& picture, Time time);

    /// The last picture shows until `end`. Call it once, after at least one add().
    void finish(Time end);

private:
    using Delay = std::chrono::duration<std::int64_t, std::centi>;

    struct Change {
        int x;
        int y;
        std::uint32_t token;  // the palette's
    };

    void start(const Picture& picture);
    void find_changes(const Picture& picture);
    void hold_until(Time time);
    void write_frame(Delay delay);
    void check(int status) const;

    OutputFile file_;
    Bytes encoded_;  // not yet in the file, whose exceptions must not pass through giflib
    GifFileType* gif_;
    Time start_{};
    Delay written_{};  // the length of the frames so far

    // The latest picture, which is written when its length is known.
    Picture latest_;
    std::vector<Change> changes_;
    Rect changed_;
    Palette palette_;
};

}  // namespace vkit
