// A screen's frames may come from a pattern, an animation or a sprite sheet. Before one frame can
// be changed, they are listed: each key then has one item for every frame, or one for them all.
#include <algorithm>

#include "core/collect.hpp"
#include "core/names.hpp"
#include "project/edit/screen_edit.hpp"
#include "project/edit/toml_writing.hpp"
#include "project/pictures.hpp"

namespace vkit {
namespace {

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

void ScreenEdit::add_pictures(const std::vector<std::filesystem::path>& files, bool append) {
    const TomlValue* fit = setting("fit");
    const TomlValue* animate = setting("animate");
    if (files.empty()) {
        return append ? void() : replace_pictures({}, 1);
    }
    const Resolution glass = project_.kit->spec().resolution();
    std::vector<TomlValue> images;
    std::size_t count = 0;
    bool wrong_size = false;
    for (const std::filesystem::path& file : files) {
        const ImageInfo info = inspect_file(file);
        wrong_size = wrong_size || info.resolution() != glass;
        count += info.can_animate && animate != nullptr && animate->boolean()
                     ? load_image(file, glass, {.fit = Fit::contain, .animate = true}).size()
                     : info.frames;
        images.push_back(toml_string(pictures_.import(file)));
    }
    if (append && (has("image") || has("pixels"))) {
        append_pictures(images, count);
    } else {
        replace_pictures(std::move(images), count);
    }
    if (wrong_size && (fit == nullptr || same_value(*fit, toml_boolean(false)))) {
        set("fit", toml_boolean(true));
    }
}

/// The images hold `count` frames.
void ScreenEdit::append_pictures(const std::vector<TomlValue>& images, std::size_t count) {
    if (has("pixels") || has("sprite_size")) {
        flatten(frames());
    }
    std::vector<TomlValue> all = items_of(find("image"));
    if (items_of(find("text")).size() > 1) {
        list_frames();
        all = items_of(find("image"));
        all.resize(frames().size(), TomlValue(all.back()));
    }
    if (items_of(setting("frame_ms")).size() > 1) {
        state_times();
    }
    all.insert(all.end(), images.begin(), images.end());
    set("image", toml_list(std::move(all)));
    for (const std::string key : {"text", "frame_ms", "frame_backlights"}) {
        std::vector<TomlValue> items = items_of(find(key));
        if (items.size() > 1 || (key == "frame_backlights" && !items.empty())) {
            items.resize(frames().size() + count, TomlValue(items.back()));
            set(key, toml_list(std::move(items)));
        }
    }
}

void ScreenEdit::replace_pictures(std::vector<TomlValue> images, std::size_t count) {
    if (images.empty()) {
        unset({"image"});
    } else {
        set("image", one_or_list(std::move(images)));
    }
    unset({"pixels", "sprites", "sprite_size"});
    if (count == frames().size() || (count == 1 && items_of(find("text")).size() > 1)) {
        return;
    }
    // What was said of each frame has no meaning for the new ones.
    unset({"frame_backlights"});
    for (const char* key : {"text", "frame_ms"}) {
        if (const std::vector<TomlValue> items = items_of(find(key)); items.size() > 1) {
            set(key, items.front());
        }
    }
}

void ScreenEdit::move_frame(std::size_t from, std::size_t to) {
    if (from != to) {
        for (const KeyPath& list : list_frames()) {
            toml_.move_item(list, from, to);
        }
    }
}

void ScreenEdit::copy_frame(std::size_t frame) {
    const std::vector<KeyPath> lists = list_frames();
    if (frames().size() > 1) {
        for (const KeyPath& list : lists) {
            toml_.insert_item(list, frame + 1, TomlValue(toml_.find(list)->children[frame]));
        }
        return;
    }
    const auto twice = [&](const char* key) {
        const std::vector<TomlValue> items = items_of(find(key));
        if (!items.empty()) {
            set(key, toml_list({items.front(), items.front()}));
        }
        return !items.empty();
    };
    if (!twice("sprites") && !twice("image") && !twice("pixels") && !twice("text")) {
        set("text", toml_list({toml_string(""), toml_string("")}));
    }
    twice("frame_backlights");
}

void ScreenEdit::delete_frame(std::size_t frame) {
    if (frames().size() == 1) {
        throw InputError("a screen needs at least one frame");
    }
    for (const KeyPath& list : list_frames()) {
        toml_.remove(list / std::to_string(frame));
    }
    if (frames().size() == 2 && design_of(name_).on_end.empty()) {
        unset({"frame_ms"});
    }
}

void ScreenEdit::touch_up(std::size_t frame, const Bitmap& bitmap) {
    if (frames()[frame].bitmap == bitmap) {
        return;
    }
    const char* key = has("pixels") ? "pixels" : "image";
    const bool alone =
        has(key) && !has("text") && !has("sprite_size") && setting("image_at") == nullptr;
    if (!alone || !list_pictures()) {
        std::vector<FrameDesign> drawn = frames();
        drawn[frame].bitmap = bitmap;
        return flatten(drawn);
    }
    const std::string drawing = has("pixels") ? join(as_stored(bitmap).text_rows(), "\n") + "\n"
                                              : pictures_.draw(name_, as_stored(bitmap));
    const bool listed = find(key)->kind == TomlValue::Kind::list;
    toml_.set(listed ? path() / key / std::to_string(frame) : path() / key, toml_string(drawing));
}

/// Returns the keys that now have an item for every frame.
std::vector<KeyPath> ScreenEdit::list_frames() {
    if (!list_pictures()) {
        flatten(frames());
    } else if (items_of(setting("frame_ms")).size() > 1) {
        state_times();
    }
    std::vector<KeyPath> lists;
    for (const char* key : {"sprites", "image", "pixels", "text", "frame_ms", "frame_backlights"}) {
        if (items_of(find(key)).size() == frames().size()) {
            lists.push_back(path() / key);
        }
    }
    return lists;
}

/// False if the frames cannot be named one by one, as those of an animation.
bool ScreenEdit::list_pictures() {
    Loading loading({}, {});
    std::vector<std::filesystem::path> files;
    const std::vector<TomlValue> patterns = items_of(find("image"));
    for (const TomlValue& pattern : patterns) {
        const auto located = loading.files.locate(project_.path.parent_path(), pattern.text);
        std::ranges::copy(find_pictures(loading, located), std::back_inserter(files));
    }
    if (files.empty()) {
        return true;
    }
    const std::size_t count = frames().size();
    const ImageInfo first = inspect_file(files.front());
    const bool one_still = files.size() == 1 && first.frames == 1 && !first.can_animate;
    if (const TomlValue* cell_size = find("sprite_size")) {
        // A sheet of one cell stays under all of a screen's texts.
        const bool counts_cells = count == 1 || cells_in(files.front(), *cell_size) == count;
        if (one_still && counts_cells && !has("sprites")) {
            std::vector<TomlValue> cells(count);
            std::ranges::generate(cells, [cell = 0]() mutable { return toml_number(++cell); });
            set("sprites", toml_list(std::move(cells)));
        }
        return one_still && has("sprites");
    }
    if (files.size() == count && patterns.size() != count) {
        const auto name = [&](const auto& file) {
            return toml_string(pictures_.spelling_of(file));
        };
        set("image", toml_list(collect<TomlValue>(files, name)));
    }
    return files.size() == count || one_still;
}

/// Each frame, with any caption, becomes a picture of its own.
void ScreenEdit::flatten(const std::vector<FrameDesign>& drawn) {
    const auto picture = [&](const FrameDesign& frame) {
        return toml_string(pictures_.draw(name_, as_stored(frame.bitmap)));
    };
    set("image", one_or_list(collect<TomlValue>(drawn, picture)));
    unset({"pixels", "sprites", "sprite_size", "image_at", "text", "text_at"});
    if (toml_.find({"defaults", "image_at"}) != nullptr) {
        set("image_at", toml_string("centre"));
    }
    if (drawn.size() > 1) {
        state_times();
    }
}

/// The times may be an animation's own, or those of [defaults], which no frame can take along.
void ScreenEdit::state_times() {
    if (has("frame_ms") || !design_of(name_).timed) {
        return;
    }
    std::vector<TomlValue> times = collect<TomlValue>(
        frames(), [](const FrameDesign& frame) { return toml_number(frame.milliseconds); });
    if (std::ranges::count(times, times[0].number, &TomlValue::number) == std::ssize(times)) {
        times.resize(1);
    }
    set("frame_ms", one_or_list(std::move(times)));
}

/// As it must be stored, to show as `bitmap` on this screen.
Bitmap ScreenEdit::as_stored(Bitmap bitmap) const {
    const TomlValue* invert = setting("invert");
    if (invert != nullptr ? invert->boolean() : project_.image.invert) {
        for (int y = 0; y < bitmap.height(); ++y) {
            bitmap.set_row(y, ~bitmap.row(y));
        }
    }
    return bitmap;
}

}  // namespace vkit
