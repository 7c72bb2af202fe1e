#pragma once

#include <string>
#include <vector>

#include "project/edit/new_pictures.hpp"
#include "project/edit/toml_text.hpp"
#include "project/toml/toml_project.hpp"

namespace vkit {

/// One change to a screen, in a designer's terms, made on a copy of the project's text. Call one of
/// the edits, once: each judges by the project as it was loaded. Switches and frames count from 0.
/// Everything throws InputError; whether the result is a sound project is for a load to say.
class ScreenEdit {
public:
    ScreenEdit(const TomlProject& project, std::string name);

    /// Throws if the project has no screen of this name, as all edits but add() do.
    const std::vector<FrameDesign>& frames() const { return design_of(name_).frames; }

    Bytes content() const { return toml_.content(); }
    /// Call it once the content has been saved.
    void keep_pictures() { pictures_.keep(); }

    /// With the keys of the screen `model`, or else blank.
    void add(const std::string& model);
    void rename(const std::string& new_name);
    void remove();
    /// `keys` is a table.
    void change_keys(const TomlValue& keys, const std::vector<std::string>& unwanted);
    void set_font(const std::filesystem::path& file);
    /// `key` is "on_press" or "on_end". An empty target means none.
    void link(const std::string& key, int position, const std::string& target);
    /// If the screen's name is empty, the switch starts blank.
    void start_on(int position);

    // These are in frame_edits.cpp.

    /// In place of the screen's pictures, or after them. Without files, it is left with none.
    void add_pictures(const std::vector<std::filesystem::path>& files, bool append);
    void move_frame(std::size_t from, std::size_t to);
    void copy_frame(std::size_t frame);
    void delete_frame(std::size_t frame);
    /// Makes the frame show exactly `bitmap`.
    void touch_up(std::size_t frame, const Bitmap& bitmap);

private:
    const ScreenDesign& design_of(const std::string& name) const;
    KeyPath path() const { return {"screen", design_of(name_).name}; }
    /// As it was loaded, and perhaps from [defaults].
    const TomlValue* setting(const char* key) const;

    // The screen's own keys, as the text now stands.
    const TomlValue* find(const std::string& key) const { return toml_.find(path() / key); }
    bool has(const char* key) const { return find(key) != nullptr; }
    void set(const std::string& key, const TomlValue& value) { toml_.set(path() / key, value); }
    void unset(const std::vector<std::string>& keys);

    void check_new_name(const std::string& name) const;
    void set_target(const KeyPath& targets, int position, const std::string& target);
    void state_start();

    std::vector<KeyPath> list_frames();
    bool list_pictures();
    void flatten(const std::vector<FrameDesign>& drawn);
    void state_times();
    void append_pictures(const std::vector<TomlValue>& images, std::size_t count);
    void replace_pictures(std::vector<TomlValue> images, std::size_t count);
    Bitmap as_stored(Bitmap bitmap) const;

    const TomlProject& project_;
    std::string name_;
    TomlText toml_;
    NewPictures pictures_;
};

}  // namespace vkit
