// Methods for the switches: pressing them, and looking at them.
#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "checks/screen_text.hpp"
#include "control/method_tables.hpp"
#include "control/run_job.hpp"
#include "core/error.hpp"
#include "core/names.hpp"
#include "emulator/emulator.hpp"
#include "media/film.hpp"
#include "media/gif_writer.hpp"
#include "media/image_file.hpp"
#include "page/page.hpp"
#include "render/panel.hpp"

namespace vkit {
namespace {

template <bool Closed>
void operate_switch(Emulator& emulator, const Params& params) {
    emulator.timeline().apply(input::Touch{switch_index(emulator.board(), params), Closed});
}

template <RunJob::Speed Speed>
void push_switch(Requester& requester, const Params& params) {
    run_job(requester, [&](Emulator& emulator) {
        const Duration surely_scanned =
            std::max<Duration>(50ms, emulator.board().firmware().scan_period * 3 / 2);
        const Duration length = params.milliseconds("ms", 1h, surely_scanned);
        operate_switch<true>(emulator, params);
        const input::Touch release{switch_index(emulator.board(), params)};
        const InputQueue::Id queued =
            emulator.inputs().add(emulator.now() + length, InputSource::script, release);
        // A breakpoint must not shorten the press, or the kit might never notice it.
        const auto let_go = [release, queued](Emulator& kit) {
            if (!kit.scheduler().hit() && !kit.timeline().rewound() && kit.inputs().take(queued)) {
                kit.timeline().apply(release);
            }
        };
        return RunJob{.length = length + surely_scanned, .speed = Speed, .finish = let_go};
    });
}

Json describe_screen(Requester& requester, const Params& params) {
    const auto [screen, level_name] = requester.ask([&](Emulator& emulator) {
        const Board& board = emulator.board();
        return std::pair(board.screen(switch_index(board, params)), board.spec().level_name);
    });
    const std::optional<Blink>& blink = screen.blink;
    return {{"rows", screen.pixels.text_rows()},
            {"text", text_on(screen.pixels)},
            {"backlight", colour_json(screen.backlight)},
            {"blink", blink ? Json{colour_json(blink->on), colour_json(blink->off)} : Json()},
            {level_name, screen.level}};
}

Json list_switches(Emulator& emulator) {
    const Board& board = emulator.board();
    Json list = Json::array();
    for (int index = 0; index < board.switch_count(); ++index) {
        const Screen screen = board.screen(index);
        list.push_back({{"switch", index + 1},
                        {"unit", index / board.switches_per_unit() + 1},
                        {"pressed", screen.pressed},
                        {"address", screen.address ? Json(*screen.address) : Json()},
                        {"name", text_or_null(emulator.state().screen_name(screen.address))}});
    }
    return list;
}

float picture_zoom(const Params& params) {
    return params.has("scale") ? static_cast<float>(params.number("scale", 0.1, 8)) : 1;
}

/// Refuses a name that promises another picture format. Any other name is the caller's business.
void check_format(const Params& params, std::initializer_list<std::string_view> written) {
    constexpr std::array formats{".avif", ".bmp", ".gif", ".jpeg", ".jpg", ".pdf",
                                 ".png",  ".svg", ".tif", ".tiff", ".webp"};
    std::filesystem::path path = params.string("path");
    const std::string given = lower_case(path.extension().string());
    if (std::ranges::count(written, given) == 0 && std::ranges::count(formats, given) > 0) {
        throw InputError("this writes no " + given + " file; name it " +
                         path.replace_extension(*written.begin()).string());
    }
}

/// A copy to draw from, once it is clear that `path` may be written.
SaveState state_to_draw(Requester& requester, const Params& params) {
    return requester.ask([&](Emulator& emulator) {
        emulator.check_output(params.string("path"));
        return emulator.state();
    });
}

void save_screenshot(Requester& requester, const Params& params) {
    check_format(params, {".png", ".jpg", ".jpeg"});
    if (params.has("unit") && !params.has("switch")) {
        throw InputError("'unit' needs 'switch'");
    }
    const Board board = state_to_draw(requester, params).hardware.board();
    const std::optional<int> index =
        params.has("switch") ? std::optional(switch_index(board, params)) : std::nullopt;
    save_picture(params.string("path"), photograph(board, index, picture_zoom(params)));
}

void save_gif(Requester& requester, const Params& params) {
    check_format(params, {".gif"});
    const Board board = state_to_draw(requester, params).hardware.board();
    const Duration length = params.milliseconds("ms", 1min, 5s);
    const FilmSpec spec{.start = board.now(),
                        .end = board.now() + std::max(length, GifWriter::shortest_frame),
                        .zoom = picture_zoom(params)};
    Observer nobody;
    shoot_film(board, spec, nobody, params.string("path"));
}

void start_film(Requester& requester, const Params& params) {
    check_format(params, {".gif"});
    const std::filesystem::path path = params.string("path");
    const FilmSpec look{.zoom = picture_zoom(params),
                        .background = parse_background(params.string("background", "dark"))};
    // Whatever would stop the film from being saved is better found now.
    check_film_spec(PanelLayout::of(state_to_draw(requester, params).hardware.board()), look);
    const OutputFile trial(path, OutputFile::Mode::atomic);
    requester.with_emulator([&](Emulator& emulator) {
        std::optional<Filming>& film = emulator.captures().film;
        if (film) {
            throw InputError("the kit is already being filmed, to " + film->path.string());
        }
        film = Filming{FrameSequence(emulator.board(), {}, FrameSequence::longest), look, path};
    });
}

Json stop_film(Requester& requester, const Params& params) {
    if (params.has("path")) {
        check_format(params, {".gif"});
    }
    std::optional<Filming> film;
    requester.with_emulator([&](Emulator& emulator) {
        std::optional<Filming>& running = emulator.captures().film;
        if (!running) {
            throw InputError("the kit is not being filmed");
        }
        const std::filesystem::path path = params.string("path", running->path.string());
        emulator.check_film_output(path);
        film.swap(running);
        film->path = path;
    });
    try {
        const Duration length = film->save();
        return {{"path", film->path.string()},
                {"ms", length / 1ms},
                {"cut_short", text_or_null(std::string(film->sequence.ending()))}};
    } catch (const Failure&) {
        film->sequence.end("it was stopped");
        requester.with_emulator([&](Emulator& emulator) {
            if (!emulator.captures().film) {
                emulator.captures().film.swap(film);
            }
        });
        throw;
    }
}

void export_page(Requester& requester, const Params& params) {
    check_format(params, {".html"});
    const SaveState state = state_to_draw(requester, params);
    const Board& board = state.hardware.board();
    save_page(params.string("path"), {board, state.screen_names()},
              params.has("title") ? params.string("title")
                                  : page_title(state.contents->choice.sources, board.kit()));
}

}  // namespace

std::vector<Method> panel_methods() {
    using namespace param;
    const ParamSpec which{"switch", integer};
    const ParamSpec unit = maybe("unit", integer);
    const ParamSpec scale = maybe("scale", number);
    return {
        {"press", "Close a switch's contact", {which, unit}, operate_switch<true>},
        {"release", "Open it", {which, unit}, operate_switch<false>},
        {"click",
         "Press, run a while, and release",
         {which, maybe("ms", number), unit},
         push_switch<RunJob::Speed::full>},
        {"hold",
         "Make a long press, at the kit's own speed",
         {which, {"ms", number}, unit},
         push_switch<RunJob::Speed::paced>},
        {"screen", "A switch's pixels, text, backlight and level", {which, unit}, describe_screen},
        {"switches", "The address and screen name on each", {}, list_switches},
        {"screenshot",
         "Write a PNG of the panel, or of one switch",
         {{"path", path}, maybe("switch", integer), scale, unit},
         save_screenshot},
        {"gif",
         "Write a GIF of what the kit will show next",
         {{"path", path}, maybe("ms", number), scale},
         save_gif},
        {"film",
         "Start a GIF of all that happens from now on",
         {{"path", path}, scale, maybe("background", string)},
         start_film},
        {"stop_film", "Stop that GIF, and write it", {maybe("path", path)}, stop_film},
        {"page",
         "Write an HTML file that plays what the kit's memory holds",
         {{"path", path}, maybe("title", string)},
         export_page},
    };
}

}  // namespace vkit
