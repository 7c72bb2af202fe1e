#pragma once

#include <deque>
#include <functional>
#include <string_view>
#include <vector>

#include "media/gif_writer.hpp"
#include "render/panel.hpp"

namespace vkit {

/// Gives what every key shows at a time. Times must not decrease.
using Footage = std::function<std::vector<Screen>(Time)>;

/// What a board's keys showed while it ran, kept to be drawn later.
///
/// Its clock counts only the time that the board runs for. So a pause leaves no trace, and a jump
/// to another moment is a cut.
class FrameSequence {
public:
    static constexpr Duration frame_time = GifWriter::shortest_frame;
    static constexpr Duration longest = 10min;
    /// Of any one key's screen. This bounds the memory, at about 65 MB.
    static constexpr std::size_t max_changes = 150'000;

    /// Frames are taken from `start` until `end`, on the frame sequence's clock.
    FrameSequence(const Board& board, Time start, Time end);

    /// How long the board may run before pass() is due.
    Duration until_frame() const;
    /// The board has run for this long, which is at most until_frame().
    void pass(Duration time, const Board& board);
    /// The board is another one. If its keys differ, the frame sequence ends.
    void cut_to(const Board& board);
    /// `why` must be a literal. Only the first reason is kept.
    void end(std::string_view why) { ending_ = ending_.empty() ? why : ending_; }

    /// Why it takes no more frames. Empty while it does.
    std::string_view ending() const { return ending_; }
    /// On the frame sequence's clock. It stops when the frame sequence ends.
    Time now() const { return now_; }
    const PanelLayout& layout() const { return layout_; }
    /// It borrows the frame sequence. The first and last frames stand for all time beyond them.
    Footage footage() const;

private:
    struct Change {
        Time time;
        std::size_t key;
        Screen screen;
    };

    void take_frame(const Board& board);

    PanelLayout layout_;
    Time next_frame_;
    Time end_;
    Time now_{};
    std::string_view ending_;
    std::vector<Screen> last_;
    std::deque<Change> changes_;
};

}  // namespace vkit
