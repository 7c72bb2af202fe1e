// A screen's frames may come from a pattern, an animation or a sprite sheet. Before one frame can
// be changed, they are listed: each key then has one item for every frame, or one for them all.
#include <algorithm>
#include <array>

#include "project/edit/project_edit.hpp"
#include "project/edit/toml_writing.hpp"
#include "project/pictures.hpp"

namespace vkit {
namespace {

constexpr std::array frame_keys{"sprites", "image",    "pixels",
                                "text",    "frame_ms", "frame_backlights"};

std::vector<TomlValue> items_of(const TomlValue* value) {
    if (value == nullptr) {
        return {};
    }
    return {value->one_or_more().begin(), value->one_or_more().end()};
}

TomlValue one_or_list(std::vector<TomlValue> items) {
    return items.size() == 1 ? std::move(items.front()) : toml_list(std::move(items));
}

ImageInfo inspect_file(const std::filesystem::path& path) {
    return inspect_image(read_file(path, max_image_file_size), path.string());
}

std::size_t cells_in(const std::filesystem::path& path, const TomlValue& cell_size) {
    const SpriteSheet sheet{{cell_size.children[0].integer(1, max_image_side),
                             cell_size.children[1].integer(1, max_image_side)}};
    return load_image(path, {}, {.fit = Fit::contain, .sheet = sheet}).size();
}

}  // namespace

void ProjectEdit::add_pictures(const std::string& name,
                               const std::vector<std::filesystem::path>& files, bool append) {
    const ScreenDesign& changed = screen(name);
    if (files.empty()) {
        return append ? void() : replace_pictures(changed, {}, 1);
    }
    const TomlValue* fit = project_.setting(name, "fit");
    const bool fitted = fit != nullptr && !same_value(*fit, toml_boolean(false));
    const TomlValue* animate = project_.setting(name, "animate");
    std::vector<TomlValue> images;
    std::size_t frames = 0;
    bool wrong_size = false;
    for (const std::filesystem::path& file : files) {
        const ImageInfo info = inspect_file(file);
        wrong_size = wrong_size || info.resolution() != project_.kit->spec().resolution();
        frames += info.can_animate && animate != nullptr && animate->boolean()
                      ? load_image(file, project_.kit->spec().resolution(),
                                   {.fit = Fit::contain, .animate = true})
                            .size()
                      : info.frames;
        images.push_back(toml_string(pictures_.import(file)));
    }
    if (append && (key_of(name, "image") != nullptr || key_of(name, "pixels") != nullptr)) {
        append_pictures(changed, images, frames);
    } else {
        replace_pictures(changed, std::move(images), frames);
    }
    if (wrong_size && !fitted) {
        toml_.set(path_of(name) / "fit", toml_boolean(true));
    }
}

void ProjectEdit::append_pictures(const ScreenDesign& screen, const std::vector<TomlValue>& images,
                                  std::size_t frames) {
    const KeyPath path = path_of(screen.name);
    const std::size_t count = screen.frames.size();
    if (key_of(screen.name, "pixels") != nullptr || key_of(screen.name, "sprite_size") != nullptr) {
        flatten(screen, screen.frames);
    }
    std::vector<TomlValue> all = items_of(key_of(screen.name, "image"));
    if (items_of(key_of(screen.name, "text")).size() > 1) {
        list_frames(screen);
        all = items_of(key_of(screen.name, "image"));
        all.resize(count, TomlValue(all.back()));
    }
    if (items_of(project_.setting(screen.name, "frame_ms")).size() > 1) {
        state_times(screen);
    }
    all.insert(all.end(), images.begin(), images.end());
    toml_.set(path / "image", toml_list(std::move(all)));
    for (const std::string key : {"text", "frame_ms", "frame_backlights"}) {
        std::vector<TomlValue> items = items_of(toml_.find(path / key));
        if (items.size() > 1 || (key == "frame_backlights" && !items.empty())) {
            items.resize(count + frames, TomlValue(items.back()));
            toml_.set(path / key, toml_list(std::move(items)));
        }
    }
}

void ProjectEdit::replace_pictures(const ScreenDesign& screen, std::vector<TomlValue> images,
                                   std::size_t frames) {
    const KeyPath path = path_of(screen.name);
    if (images.empty()) {
        toml_.remove(path / "image");
    } else {
        toml_.set(path / "image", one_or_list(std::move(images)));
    }
    for (const char* key : {"pixels", "sprites", "sprite_size"}) {
        toml_.remove(path / key);
    }
    const std::size_t texts = items_of(key_of(screen.name, "text")).size();
    if (frames == screen.frames.size() || (frames == 1 && texts > 1)) {
        return;
    }
    // What was said of each frame has no meaning for the new ones.
    toml_.remove(path / "frame_backlights");
    for (const char* key : {"text", "frame_ms"}) {
        if (const std::vector<TomlValue> items = items_of(toml_.find(path / key));
            items.size() > 1) {
            toml_.set(path / key, items.front());
        }
    }
}

void ProjectEdit::move_frame(const std::string& name, std::size_t from, std::size_t to) {
    if (from != to) {
        list_frames(screen(name));
        for_frame_lists(screen(name),
                        [&](const KeyPath& list) { toml_.move_item(list, from, to); });
    }
}

void ProjectEdit::copy_frame(const std::string& name, std::size_t frame) {
    const ScreenDesign& changed = screen(name);
    list_frames(changed);
    if (changed.frames.size() > 1) {
        return for_frame_lists(changed, [&](const KeyPath& list) {
            toml_.insert_item(list, frame + 1, TomlValue(toml_.find(list)->children[frame]));
        });
    }
    const auto twice = [&](const char* key) {
        const TomlValue* value = key_of(name, key);
        if (value != nullptr) {
            const TomlValue item = value->one_or_more().front();
            toml_.set(path_of(name) / key, toml_list({item, item}));
        }
        return value != nullptr;
    };
    if (!twice("sprites") && !twice("image") && !twice("pixels") && !twice("text")) {
        toml_.set(path_of(name) / "text", toml_list({toml_string(""), toml_string("")}));
    }
    twice("frame_backlights");
}

void ProjectEdit::delete_frame(const std::string& name, std::size_t frame) {
    const ScreenDesign& changed = screen(name);
    if (changed.frames.size() == 1) {
        throw InputError("a screen needs at least one frame");
    }
    list_frames(changed);
    for_frame_lists(changed,
                    [&](const KeyPath& list) { toml_.remove(list / std::to_string(frame)); });
    if (changed.frames.size() == 2 && changed.on_end.empty()) {
        toml_.remove(path_of(name) / "frame_ms");
    }
}

void ProjectEdit::touch_up(const std::string& name, std::size_t frame, const Bitmap& bitmap) {
    const ScreenDesign& changed = screen(name);
    if (changed.frames[frame].bitmap == bitmap) {
        return;
    }
    const char* key = key_of(name, "pixels") != nullptr ? "pixels" : "image";
    const bool alone = key_of(name, key) != nullptr && key_of(name, "text") == nullptr &&
                       key_of(name, "sprite_size") == nullptr &&
                       project_.setting(name, "image_at") == nullptr;
    if (!alone || !list_pictures(changed)) {
        std::vector<FrameDesign> frames = changed.frames;
        frames[frame].bitmap = bitmap;
        return flatten(changed, frames);
    }
    std::string drawing;
    if (key_of(name, "pixels") != nullptr) {
        for (const std::string& row : as_stored(name, bitmap).text_rows()) {
            drawing += row + "\n";
        }
    } else {
        drawing = pictures_.draw(name, as_stored(name, bitmap));
    }
    const KeyPath path = path_of(name) / key;
    const bool listed = toml_.find(path)->kind == TomlValue::Kind::list;
    toml_.set(listed ? path / std::to_string(frame) : path, toml_string(drawing));
}

void ProjectEdit::list_frames(const ScreenDesign& screen) {
    if (!list_pictures(screen)) {
        flatten(screen, screen.frames);
    } else if (items_of(project_.setting(screen.name, "frame_ms")).size() > 1) {
        state_times(screen);
    }
}

/// False if the frames cannot be named one by one, as those of an animation.
bool ProjectEdit::list_pictures(const ScreenDesign& screen) {
    Loading loading({}, {});
    std::vector<std::filesystem::path> files;
    const std::vector<TomlValue> patterns = items_of(key_of(screen.name, "image"));
    for (const TomlValue& pattern : patterns) {
        const auto path = loading.files.locate(project_.path.parent_path(), pattern.text);
        std::ranges::copy(find_pictures(loading, path), std::back_inserter(files));
    }
    const std::size_t count = screen.frames.size();
    if (files.empty()) {
        return true;
    }
    const ImageInfo first = inspect_file(files.front());
    const bool one_still = files.size() == 1 && first.frames == 1 && !first.can_animate;
    if (const TomlValue* cell_size = key_of(screen.name, "sprite_size")) {
        // A sheet of one cell stays under all of a screen's texts.
        const bool counts_cells = count == 1 || cells_in(files.front(), *cell_size) == count;
        if (one_still && counts_cells && key_of(screen.name, "sprites") == nullptr) {
            std::vector<TomlValue> cells(count);
            std::ranges::generate(cells, [cell = 0]() mutable { return toml_number(++cell); });
            toml_.set(path_of(screen.name) / "sprites", toml_list(std::move(cells)));
        }
        return one_still && key_of(screen.name, "sprites") != nullptr;
    }
    if (files.size() == count && patterns.size() != count) {
        std::vector<TomlValue> names(count);
        std::ranges::transform(files, names.begin(), [&](const std::filesystem::path& file) {
            return toml_string(pictures_.spelling_of(file));
        });
        toml_.set(path_of(screen.name) / "image", toml_list(std::move(names)));
    }
    return files.size() == count || one_still;
}

/// Each frame, with any caption, becomes a picture of its own.
void ProjectEdit::flatten(const ScreenDesign& screen, const std::vector<FrameDesign>& frames) {
    const KeyPath path = path_of(screen.name);
    std::vector<TomlValue> images(frames.size());
    std::ranges::transform(frames, images.begin(), [&](const FrameDesign& frame) {
        return toml_string(pictures_.draw(screen.name, as_stored(screen.name, frame.bitmap)));
    });
    toml_.set(path / "image", one_or_list(std::move(images)));
    for (const char* key : {"pixels", "sprites", "sprite_size", "image_at", "text", "text_at"}) {
        toml_.remove(path / key);
    }
    if (toml_.find({"defaults", "image_at"}) != nullptr) {
        toml_.set(path / "image_at", toml_string("centre"));
    }
    if (frames.size() > 1) {
        state_times(screen);
    }
}

/// The times may be an animation's own, or those of [defaults], which no frame can take along.
void ProjectEdit::state_times(const ScreenDesign& screen) {
    if (key_of(screen.name, "frame_ms") != nullptr || !screen.timed) {
        return;
    }
    std::vector<TomlValue> times(screen.frames.size());
    std::ranges::transform(screen.frames, times.begin(), [](const FrameDesign& frame) {
        return toml_number(frame.milliseconds);
    });
    if (std::ranges::count(times, times[0].number, &TomlValue::number) == std::ssize(times)) {
        times.resize(1);
    }
    toml_.set(path_of(screen.name) / "frame_ms", one_or_list(std::move(times)));
}

void ProjectEdit::for_frame_lists(const ScreenDesign& screen,
                                  const std::function<void(const KeyPath&)>& action) {
    for (const char* key : frame_keys) {
        if (items_of(key_of(screen.name, key)).size() == screen.frames.size()) {
            action(path_of(screen.name) / key);
        }
    }
}

Bitmap ProjectEdit::as_stored(const std::string& name, Bitmap bitmap) const {
    const TomlValue* invert = project_.setting(name, "invert");
    if (invert != nullptr ? invert->boolean() : project_.image.invert) {
        for (int y = 0; y < bitmap.height(); ++y) {
            bitmap.set_row(y, ~bitmap.row(y));
        }
    }
    return bitmap;
}

}  // namespace vkit
