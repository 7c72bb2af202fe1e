#include "media/film.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/strings.hpp"
#include "media/gif_writer.hpp"
#include "panel/panel.hpp"

namespace vkit {
namespace {

/// Runs a board forward, pressing its keys on cue.
class Stage {
public:
    Stage(Board board, const Take& take, Observer& observer)
        : board_(std::move(board)), observer_(&observer) {
        for (const ScriptedPress& press : take.presses) {
            cues_.push_back({press.time, true, press.index});
            cues_.push_back({press.time + press.held, false, press.index});
        }
        std::ranges::sort(cues_, std::greater());
    }

    std::vector<Screen> screens_at(Time time) {
        for (; !cues_.empty() && cues_.back().time <= time; cues_.pop_back()) {
            board_.run_until(cues_.back().time, *observer_);
            board_.set_contact(cues_.back().index, cues_.back().closed, *observer_);
        }
        board_.run_until(time, *observer_);
        return screens_of(board_);
    }

private:
    struct Cue {
        Time time;
        bool closed;
        int index;

        auto operator<=>(const Cue&) const = default;
    };

    Board board_;
    Observer* observer_;
    std::vector<Cue> cues_;  // the next is last
};

/// Draws a take at its size. A panel is whole tiles, so to meet a width it gets more plate.
class Camera {
public:
    Camera(const PanelLayout& layout, const Take& take, bool for_gif)
        : index_(take.index),
          panel_(panel_for(index_ ? PanelLayout{.parts = {layout.parts.at(*index_)}} : layout, take,
                           for_gif)),
          frame_(std::max(take.width.value_or(0), panel_.picture().width), panel_.picture().height,
                 take.ground) {}

    /// Whether the frame changed.
    bool expose(std::span<const Screen> screens) {
        const bool changed = !panel_.draw(index_ ? screens.subspan(*index_, 1) : screens).empty();
        const Picture& drawn = panel_.picture();
        for (int y = 0; changed && y < drawn.height; ++y) {
            std::copy_n(&drawn.at(0, y), drawn.width,
                        &frame_.at((frame_.width - drawn.width) / 2, y));
        }
        return changed;
    }

    const Picture& frame() const { return frame_; }

private:
    static Panel panel_for(const PanelLayout& layout, const Take& take, bool for_gif) {
        return {layout,
                take.width ? static_cast<float>(*take.width) / layout.size().width
                           : layout.default_scale() * take.zoom,
                {take.ground, for_gif && take.ground == Ground::clear}};
    }

    std::optional<int> index_;
    Panel panel_;
    Picture frame_;
};

/// A 36x24 takes up to one frame of film to refresh, so a new image is first caught half drawn. No
/// eye sees that, but a GIF would hold it: such a frame shows the finished image instead.
void hide_tearing(std::vector<Screen>& now, const std::vector<Screen>& before,
                  const std::vector<Screen>& after) {
    for (std::size_t i = 0; i < now.size(); ++i) {
        if (now[i].pixels.resolution() == Resolution::lcd36x24 &&
            now[i].pixels != before[i].pixels) {
            now[i].pixels = after[i].pixels;
        }
    }
}

/// `Scene` is a Stage or a Reel::Player.
template <class Scene>
Picture still_of(Scene scene, const PanelLayout& layout, const Take& take) {
    Camera camera(layout, take, false);
    const std::vector<Screen> before = scene.screens_at(take.end - Reel::frame_time);
    std::vector<Screen> now = scene.screens_at(take.end);
    hide_tearing(now, before, scene.screens_at(take.end + Reel::frame_time));
    camera.expose(now);
    return camera.frame();
}

template <class Scene>
void film_of(Scene scene, const PanelLayout& layout, const Take& take,
             const std::filesystem::path& path) {
    constexpr Duration step = Reel::frame_time;
    Camera camera(layout, take, true);
    GifWriter gif(path);
    std::vector<Screen> shown = scene.screens_at(take.start - step);
    std::vector<Screen> next = scene.screens_at(take.start);
    for (Time time = take.start; time < take.end; time += step) {
        std::vector<Screen> now = std::exchange(next, scene.screens_at(time + step));
        hide_tearing(now, shown, next);
        if (camera.expose(now)) {
            gif.add(camera.frame(), time);
        }
        shown = std::move(now);
    }
    gif.finish(take.end);
}

}  // namespace

ScriptedPress parse_press(std::string_view text, int switch_count) {
    const std::size_t at = std::min(text.find('@'), text.size());
    const std::optional<int> number = parse_number<int>(text.substr(0, at));
    if (at == text.size() || !number) {
        throw InputError("expected SWITCH@TIME or SWITCH@TIME+HELD, such as 1@2s or 1@2s+500ms");
    }
    if (*number < 1 || *number > switch_count) {
        throw InputError("this kit has switches 1 to " + std::to_string(switch_count));
    }
    const std::string_view times = text.substr(at + 1);
    const std::size_t plus = times.find('+');
    ScriptedPress press{*number - 1, parse_duration(times.substr(0, plus))};
    if (plus != std::string_view::npos) {
        press.held = std::min(parse_duration(times.substr(plus + 1)), end_of_time - press.time);
    }
    if (press.held <= 0ns) {
        throw InputError("a press must be held for some time");
    }
    return press;
}

Picture shoot_still(Board board, const Take& take, Observer& observer) {
    const PanelLayout layout = PanelLayout::of(board);
    return still_of(Stage(std::move(board), take, observer), layout, take);
}

void shoot_film(Board board, const Take& take, Observer& observer,
                const std::filesystem::path& path) {
    const PanelLayout layout = PanelLayout::of(board);
    film_of(Stage(std::move(board), take, observer), layout, take, path);
}

Picture shoot_still(const Reel& reel, const Take& take) {
    return still_of(Reel::Player(reel), reel.layout(), take);
}

void shoot_film(const Reel& reel, const Take& take, const std::filesystem::path& path) {
    film_of(Reel::Player(reel), reel.layout(), take, path);
}

void check_take(const PanelLayout& layout, const Take& take) {
    const Camera trial(layout, take, true);
}

}  // namespace vkit
