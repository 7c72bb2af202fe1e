#include "media/frame_sequence.hpp"

#include <algorithm>

namespace vkit {

FrameSequence::FrameSequence(const Board& board, Time start, Time end)
    : layout_(PanelLayout::of(board)), next_frame_(start), end_(end) {
    pass({}, board);
}

Duration FrameSequence::until_frame() const {
    return ending_.empty() ? next_frame_ - now_ : Duration::max();
}

void FrameSequence::pass(Duration time, const Board& board) {
    if (!ending_.empty()) {
        return;
    }
    now_ += time;
    if (now_ >= next_frame_) {
        take_frame(board);
        next_frame_ += frame_time;
    }
}

void FrameSequence::cut_to(const Board& board) {
    if (PanelLayout::of(board) != layout_) {
        end("the kit has other keys now");
    }
}

void FrameSequence::take_frame(const Board& board) {
    std::vector<Screen> screens = screens_of(board);
    for (std::size_t key = 0; key < screens.size(); ++key) {
        if (last_.empty() || screens[key] != last_[key]) {
            changes_.push_back({now_, key, screens[key]});
        }
    }
    last_ = std::move(screens);
    if (now_ >= end_) {
        end("it has reached its greatest length");
    } else if (changes_.size() >= max_changes) {
        end("it can hold no more changes of the keys");
    }
}

Footage FrameSequence::footage() const {
    return [this, next = changes_.begin(),
            screens = std::vector<Screen>(last_.size())](Time time) mutable {
        for (; next != changes_.end() && next->time <= std::max(time, changes_[0].time); ++next) {
            screens[next->key] = next->screen;
        }
        return screens;
    };
}

}  // namespace vkit
