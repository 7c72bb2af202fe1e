#pragma once

#include <functional>
#include <string>
#include <vector>

#include "project/edit/new_pictures.hpp"
#include "project/edit/toml_text.hpp"
#include "project/toml/toml_project.hpp"

namespace vkit {

/// One change to a project, in a designer's terms, made on a copy of its text. Call one of the
/// edits, once: each judges by the project as it was loaded. Switches and frames count from 0.
/// Everything throws InputError; whether the result is a sound project is for a load to say.
class ProjectEdit {
public:
    explicit ProjectEdit(const TomlProject& project);

    Bytes content() const { return toml_.content(); }
    /// Call it once the content has been saved.
    void keep_pictures() { pictures_.keep(); }

    // Screens and links, in screen_edits.cpp. An empty target means none.

    /// With the keys of the screen `model`, or else blank.
    void add_screen(const std::string& name, const std::string& model = "");
    void rename_screen(const std::string& name, const std::string& new_name);
    void delete_screen(const std::string& name);
    /// `keys` is a table.
    void change_keys(const std::string& name, const TomlValue& keys,
                     const std::vector<std::string>& unset);
    void set_font(const std::string& name, const std::filesystem::path& file);
    /// `key` is "on_press" or "on_end".
    void link(const std::string& name, const std::string& key, int position,
              const std::string& target);
    void set_start(int position, const std::string& target);

    // Frames, in frame_edits.cpp.

    /// In place of the screen's pictures, or after them. Without files, it is left with none.
    void add_pictures(const std::string& name, const std::vector<std::filesystem::path>& files,
                      bool append);
    void move_frame(const std::string& name, std::size_t from, std::size_t to);
    void copy_frame(const std::string& name, std::size_t frame);
    void delete_frame(const std::string& name, std::size_t frame);
    /// Makes the frame show exactly `bitmap`.
    void touch_up(const std::string& name, std::size_t frame, const Bitmap& bitmap);

    /// Throws if there is none.
    const ScreenDesign& screen(const std::string& name) const;

private:
    static KeyPath path_of(const std::string& name) { return {"screen", name}; }
    const TomlValue* key_of(const std::string& name, const char* key) const;
    void check_new_name(const std::string& name) const;

    void set_target(const KeyPath& targets, int position, const std::string& target);
    void drop_if_empty(const KeyPath& targets);
    void remove_links_to(const std::string& name);
    void state_start();

    void list_frames(const ScreenDesign& screen);
    bool list_pictures(const ScreenDesign& screen);
    void flatten(const ScreenDesign& screen, const std::vector<FrameDesign>& frames);
    void state_times(const ScreenDesign& screen);
    void for_frame_lists(const ScreenDesign& screen,
                         const std::function<void(const KeyPath&)>& action);
    void append_pictures(const ScreenDesign& screen, const std::vector<TomlValue>& images,
                         std::size_t frames);
    void replace_pictures(const ScreenDesign& screen, std::vector<TomlValue> images,
                          std::size_t frames);
    /// As it must be stored, to show as `bitmap` on this screen.
    Bitmap as_stored(const std::string& name, Bitmap bitmap) const;

    const TomlProject& project_;
    TomlText toml_;
    NewPictures pictures_;
};

}  // namespace vkit
