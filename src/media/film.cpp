#include "media/film.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "core/error.hpp"
#include "core/strings.hpp"
#include "media/gif_writer.hpp"

namespace vkit {
namespace {

/// Runs a board forward, pressing its keys on cue.
Footage footage_of(Board running, const FilmSpec& spec, Observer& observer) {
    std::vector<std::tuple<Time, bool, int>> contacts;  // the next is last
    for (const ScriptedPress& press : spec.presses) {
        contacts.emplace_back(press.time, true, press.index);
        contacts.emplace_back(press.time + press.held, false, press.index);
    }
    std::ranges::sort(contacts, std::greater());
    return [board = std::move(running), contacts, &observer](Time time) mutable {
        for (; !contacts.empty() && std::get<Time>(contacts.back()) <= time; contacts.pop_back()) {
            const auto [due, closed, index] = contacts.back();
            board.run_until(due, observer);
            board.set_contact(index, closed, observer);
        }
        board.run_until(time, observer);
        return screens_of(board);
    };
}

/// Draws a film at its size. A panel is whole tiles, so to meet a width it gets more plate.
class Camera {
public:
    Camera(const PanelLayout& layout, const FilmSpec& spec, bool for_gif)
        : index_(spec.index),
          panel_(panel_for(index_ ? layout.only(*index_) : layout, spec, for_gif)),
          frame_(std::max(spec.width.value_or(0), panel_.picture().width), panel_.picture().height,
                 spec.background) {
        copy(panel_.picture().bounds());
    }

    /// Whether the frame changed.
    bool expose(std::span<const Screen> screens) {
        const std::vector<Rect> touched =
            panel_.draw(index_ ? screens.subspan(*index_, 1) : screens);
        for (const Rect& area : touched) {
            copy(area);
        }
        return !touched.empty();
    }

    const Picture& frame() const { return frame_; }

private:
    static Panel panel_for(const PanelLayout& layout, const FilmSpec& spec, bool for_gif) {
        return {layout,
                spec.width ? static_cast<float>(*spec.width) / layout.size().width
                           : layout.default_scale() * spec.zoom,
                {spec.background, for_gif && spec.background == Background::clear}};
    }

    void copy(const Rect& area) {
        const Picture& drawn = panel_.picture();
        frame_.paste(drawn, area, (frame_.width - drawn.width) / 2 + area.x, area.y);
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

Picture still_of(const Footage& screens_at, const PanelLayout& layout, const FilmSpec& spec) {
    Camera camera(layout, spec, false);
    const std::vector<Screen> before = screens_at(spec.end - FrameSequence::frame_time);
    std::vector<Screen> now = screens_at(spec.end);
    hide_tearing(now, before, screens_at(spec.end + FrameSequence::frame_time));
    camera.expose(now);
    return camera.frame();
}

void film_of(const Footage& screens_at, const PanelLayout& layout, const FilmSpec& spec,
             const std::filesystem::path& path) {
    constexpr Duration step = FrameSequence::frame_time;
    Camera camera(layout, spec, true);
    GifWriter gif(path);
    std::vector<Screen> shown = screens_at(spec.start - step);
    std::vector<Screen> next = screens_at(spec.start);
    for (Time time = spec.start; time < spec.end; time += step) {
        std::vector<Screen> now = std::exchange(next, screens_at(time + step));
        hide_tearing(now, shown, next);
        if (camera.expose(now)) {
            gif.add(camera.frame(), time);
        }
        shown = std::move(now);
    }
    gif.finish(spec.end);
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

Picture shoot_still(Board board, const FilmSpec& spec, Observer& observer) {
    const PanelLayout layout = PanelLayout::of(board);
    return still_of(footage_of(std::move(board), spec, observer), layout, spec);
}

void shoot_film(Board board, const FilmSpec& spec, Observer& observer,
                const std::filesystem::path& path) {
    const PanelLayout layout = PanelLayout::of(board);
    film_of(footage_of(std::move(board), spec, observer), layout, spec, path);
}

Picture shoot_still(const FrameSequence& sequence, const FilmSpec& spec) {
    return still_of(sequence.footage(), sequence.layout(), spec);
}

void shoot_film(const FrameSequence& sequence, const FilmSpec& spec,
                const std::filesystem::path& path) {
    film_of(sequence.footage(), sequence.layout(), spec, path);
}

void check_film_spec(const PanelLayout& layout, const FilmSpec& spec) {
    const Camera trial(layout, spec, true);
}

}  // namespace vkit
