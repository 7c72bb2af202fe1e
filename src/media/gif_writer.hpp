#pragma once

#include <filesystem>
#include <memory>

#include "core/time.hpp"
#include "panel/picture.hpp"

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
    ~GifWriter();

    /// `picture` shows from `time` on. The first call starts the film and fixes its size. Times
    /// must not decrease; of pictures closer together than shortest_frame, the last is kept.
    void add(const Picture& picture, Time time);

    /// The last picture shows until `end`. Call it once, after at least one add().
    void finish(Time end);

private:
    class Encoder;

    std::unique_ptr<Encoder> encoder_;
    Picture pending_;
    Time start_{};
    Duration pending_from_{};  // since start_, in the GIF's own units
};

}  // namespace vkit
