// Methods that make a project, and edit the one in the emulator. See docs/window.md.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "control/editing.hpp"
#include "control/method_tables.hpp"
#include "core/names.hpp"
#include "emulator/emulator.hpp"
#include "project/edit/kit_colours.hpp"
#include "project/edit/new_project.hpp"
#include "project/edit/toml_writing.hpp"

namespace vkit {
namespace {

int position_in(const Params& params, const TomlProject& project) {
    return static_cast<int>(params.integer("switch", 1, project.switches())) - 1;
}

/// An edit of the screen that a request names.
struct ScreenRequest {
    ScreenRequest(Requester& requester, const Params& given)
        : params(given),
          name(given.string("screen")),
          editing(requester),
          edit(editing.project(), name) {
        editing.expect_unchanged(name);
    }

    std::size_t frame(const char* parameter = "frame") const {
        return params.integer(parameter, 1, std::ssize(edit.frames())) - 1;
    }
    /// `doing` leads up to the screen's name.
    Json save(std::string_view doing) {
        return editing.save(edit, fmt::format("{} '{}'", doing, name), params.boolean("merge"));
    }

    const Params& params;
    std::string name;
    Editing editing;
    ScreenEdit edit;
};

Json toml_as_json(const TomlValue& value) {
    using enum TomlValue::Kind;
    Json json = value.kind == table ? Json::object() : Json::array();
    for (const TomlValue& child : value.children) {
        (value.kind == table ? json[child.key] : json.emplace_back()) = toml_as_json(child);
    }
    switch (value.kind) {
    case boolean:
        return value.boolean();
    case number:
        return Json::parse(spell_value(value));
    case text:
        return value.text;
    default:
        return json;
    }
}

Json describe_project(Requester& requester, const Params& params) {
    const Editing editing(requester);
    const TomlProject& project = editing.project();
    const std::vector<KitColour> colours = colours_of(*project.kit);
    Json answer = editing.history();
    answer["path"] = project.path.string();
    for (const KitColour& colour : colours) {
        answer["colours"].push_back(colour.name);
    }
    answer["screens"] = Json::array();
    for (const ScreenDesign& screen : project.screens()) {
        Json frames = Json::array();
        for (const FrameDesign& frame : screen.frames) {
            frames.push_back({{"ms", screen.timed ? Json(frame.milliseconds) : Json()},
                              {"backlight",
                               {colour_with(colours, frame.backlight.on).name,
                                colour_with(colours, frame.backlight.off).name}}});
            if (params.boolean("pixels")) {
                frames.back()["rows"] = frame.bitmap.text_rows();
            }
        }
        const TomlValue& keys = *find_value(project.document, {"screen", screen.name});
        answer["screens"].push_back(
            {{"name", screen.name}, {"keys", toml_as_json(keys)}, {"frames", std::move(frames)}});
    }
    return answer;
}

Json new_project(Requester& requester, const Params& params) {
    const Kit* kit =
        params.has("kit")
            ? &find_kit(params.string("kit"))
            : requester.ask([](Emulator& emulator) { return &emulator.board().kit(); });
    return {{"path", create_project(params.string("folder"), *kit).string()}};
}

Json add_screen(Requester& requester, const Params& params) {
    ScreenRequest request(requester, params);
    request.edit.add(params.string("like", ""));
    return request.save("add");
}

Json rename_screen(Requester& requester, const Params& params) {
    ScreenRequest request(requester, params);
    request.edit.rename(params.string("name"));
    return request.save("rename");
}

Json delete_screen(Requester& requester, const Params& params) {
    ScreenRequest request(requester, params);
    request.edit.remove();
    return request.save("delete");
}

Json edit_screen(Requester& requester, const Params& params) {
    const TomlValue keys = parse_toml(join(params.strings("set"), "\n"), "set");
    std::vector<std::string> changed = params.strings("unset");
    ScreenRequest request(requester, params);
    request.edit.change_keys(keys, changed);
    for (const TomlValue& entry : keys.children) {
        changed.push_back(entry.key);
    }
    return request.save("change " + join(changed, ", ") + " of");
}

Json link_screen(Requester& requester, const Params& params) {
    const std::string& event = params.string("on");
    if (event != "press" && event != "end") {
        throw InputError("'on' must be press or end, not '" + event + "'");
    }
    ScreenRequest request(requester, params);
    request.edit.link("on_" + event, position_in(params, request.editing.project()),
                      params.string("to", ""));
    return request.save("change a link of");
}

Json set_start(Requester& requester, const Params& params) {
    Editing editing(requester);
    ScreenEdit edit(editing.project(), params.string("screen", ""));
    edit.start_on(position_in(params, editing.project()));
    return editing.save(edit, "change the start");
}

Json add_pictures(Requester& requester, const Params& params) {
    ScreenRequest request(requester, params);
    const std::vector<std::string> files = params.strings("paths");
    request.edit.add_pictures({files.begin(), files.end()}, params.boolean("append"));
    return request.save("put pictures on");
}

Json set_font(Requester& requester, const Params& params) {
    ScreenRequest request(requester, params);
    request.edit.set_font(params.string("path"));
    return request.save("change the font of");
}

Json move_frame(Requester& requester, const Params& params) {
    ScreenRequest request(requester, params);
    request.edit.move_frame(request.frame(), request.frame("to"));
    return request.save("move a frame of");
}

Json copy_frame(Requester& requester, const Params& params) {
    ScreenRequest request(requester, params);
    request.edit.copy_frame(request.frame());
    return request.save("copy a frame of");
}

Json delete_frame(Requester& requester, const Params& params) {
    ScreenRequest request(requester, params);
    request.edit.delete_frame(request.frame());
    return request.save("delete a frame of");
}

Json touch_up(Requester& requester, const Params& params) {
    ScreenRequest request(requester, params);
    Bitmap bitmap(request.editing.project().kit->spec().resolution());
    const std::vector<std::string> rows = params.strings("rows");
    for (int y = 0; y < bitmap.height(); ++y) {
        if (std::ssize(rows) != bitmap.height() || std::ssize(rows[y]) != bitmap.width() ||
            rows[y].find_first_not_of("#.") != std::string::npos) {
            throw InputError(fmt::format("'rows' must be {} rows of {} characters, each # or .",
                                         bitmap.height(), bitmap.width()));
        }
        for (int x = 0; x < bitmap.width(); ++x) {
            bitmap.set(x, y, rows[y][x] == '#');
        }
    }
    request.edit.touch_up(request.frame(), bitmap);
    return request.save("touch up");
}

template <EditHistory::Way way>
Json retrace(Requester& requester) {
    return Editing(requester).go(way);
}

}  // namespace

std::vector<Method> edit_methods() {
    using namespace param;
    const ParamSpec screen{"screen", string};
    const ParamSpec frame{"frame", integer};
    return {
        {"new_project",
         "Make a small working project, as vkit new does",
         {{"folder", path}, maybe("kit", string)},
         new_project},
        {"project",
         "The project's screens and frames",
         {maybe("pixels", boolean)},
         describe_project},
        {"add_screen",
         "Add a screen, blank or like another",
         {screen, maybe("like", string)},
         add_screen},
        {"rename_screen", "Rename it, in links too", {screen, {"name", string}}, rename_screen},
        {"delete_screen", "Delete it, and the links to it", {screen}, delete_screen},
        {"edit_screen",
         "Set its keys, each as a line of TOML, or remove them",
         {screen, maybe("set", strings), maybe("unset", strings), maybe("merge", boolean)},
         edit_screen},
        {"link",
         "Choose the screen that follows a press or the last frame",
         {screen, {"on", string}, {"switch", integer}, maybe("to", string)},
         link_screen},
        {"set_start",
         "Say what a switch shows at power-up",
         {{"switch", integer}, maybe("screen", string)},
         set_start},
        {"add_pictures",
         "Put pictures on a screen",
         {screen, {"paths", paths}, maybe("append", boolean)},
         add_pictures},
        {"set_font", "Give it a font from a file", {screen, {"path", path}}, set_font},
        {"move_frame", "Move one of its frames", {screen, frame, {"to", integer}}, move_frame},
        {"copy_frame", "Repeat a frame", {screen, frame}, copy_frame},
        {"delete_frame", "Delete a frame", {screen, frame}, delete_frame},
        {"touch_up", "Set a frame's pixels", {screen, frame, {"rows", strings}}, touch_up},
        {"undo", "Take back the last edit", {}, retrace<EditHistory::undo>},
        {"redo", "Make it again", {}, retrace<EditHistory::redo>},
        {"edit_history", "What undo and redo would do", {}, history_of},
    };
}

}  // namespace vkit
