#include <fmt/core.h>

#include <algorithm>

#include "core/names.hpp"
#include "core/strings.hpp"
#include "project/edit/project_edit.hpp"
#include "project/edit/toml_writing.hpp"

namespace vkit {
namespace {

std::vector<std::string> keys_in(const TomlValue* table) {
    std::vector<std::string> keys;
    if (table != nullptr) {
        keys.resize(table->children.size());
        std::ranges::transform(table->children, keys.begin(), &TomlValue::key);
    }
    return keys;
}

bool is_link(const KeyPath& path) {
    return (path.size() == 2 && path[0] == "start") ||
           (path.size() == 4 && path[0] == "screen" &&
            (path[2] == "on_press" || path[2] == "on_end"));
}

}  // namespace

ProjectEdit::ProjectEdit(const TomlProject& project)
    : project_(project),
      toml_(project.content, project.path.string()),
      pictures_(project.path.parent_path()) {}

const ScreenDesign& ProjectEdit::screen(const std::string& name) const {
    if (const ScreenDesign* found = project_.find_screen(name)) {
        return *found;
    }
    throw InputError(fmt::format("unknown screen '{}'{}", name,
                                 did_you_mean(name, keys_in(project_.document.find("screen")))));
}

const TomlValue* ProjectEdit::key_of(const std::string& name, const char* key) const {
    return toml_.find(path_of(name) / key);
}

void ProjectEdit::check_new_name(const std::string& name) const {
    if (without_blanks(name).empty()) {
        throw InputError("a screen needs a name");
    }
    if (project_.find_screen(name) != nullptr) {
        throw InputError(fmt::format("there is a screen '{}' already", name));
    }
}

void ProjectEdit::add_screen(const std::string& name, const std::string& model) {
    check_new_name(name);
    toml_.add_table(path_of(name));
    if (!model.empty()) {
        TomlValue keys = *toml_.find(path_of(screen(model).name));
        std::erase_if(keys.children, [](const TomlValue& entry) { return entry.key == "address"; });
        toml_.set(path_of(name), keys);
    }
}

void ProjectEdit::rename_screen(const std::string& name, const std::string& new_name) {
    if (screen(name).name != new_name) {
        check_new_name(new_name);
        // In a link, "" means no screen.
        if (!name.empty()) {
            toml_.replace_strings(name, new_name, is_link);
        }
        toml_.rename(path_of(name), new_name);
    }
}

void ProjectEdit::delete_screen(const std::string& name) {
    const auto index = &screen(name) - project_.screens().data();
    if (project_.screens().size() == 1) {
        throw InputError(fmt::format("'{}' is the only screen; add another first", name));
    }
    if (index < project_.switches()) {
        state_start();
    }
    toml_.remove(path_of(name));
    remove_links_to(name);
}

void ProjectEdit::change_keys(const std::string& name, const TomlValue& keys,
                              const std::vector<std::string>& unset) {
    const KeyPath path = path_of(screen(name).name);
    for (const TomlValue& entry : keys.table()) {
        toml_.set(path / entry.key, entry);
    }
    for (const std::string& key : unset) {
        toml_.remove(path / key);
    }
    // Where dotted keys are interleaved, a screen's first key gives it its place.
    if (keys_in(toml_.find({"screen"})) != keys_in(project_.document.find("screen"))) {
        state_start();
    }
}

void ProjectEdit::set_font(const std::string& name, const std::filesystem::path& file) {
    toml_.set(path_of(screen(name).name) / "font", toml_string(pictures_.import(file)));
}

void ProjectEdit::link(const std::string& name, const std::string& key, int position,
                       const std::string& target) {
    constexpr int first_time_ms = 2000;
    const bool endless =
        screen(name).frames.size() == 1 && project_.setting(name, "frame_ms") == nullptr;
    if (key == "on_end" && endless && !target.empty()) {
        toml_.set(path_of(name) / "frame_ms", toml_number(first_time_ms));
    }
    set_target(path_of(name) / key, position, target.empty() ? "" : screen(target).name);
    drop_if_empty(path_of(name) / key);
}

void ProjectEdit::set_start(int position, const std::string& target) {
    state_start();
    set_target({"start"}, position, target.empty() ? "" : screen(target).name);
}

void ProjectEdit::set_target(const KeyPath& targets, int position, const std::string& target) {
    const TomlValue* old = toml_.find(targets);
    if (old != nullptr && old->kind == TomlValue::Kind::list) {
        TomlValue list = *old;
        if (position < std::ssize(list.children) || !target.empty()) {
            list.children.resize(std::max<std::size_t>(list.children.size(), position + 1),
                                 toml_string(""));
            list.children[position] = toml_string(target);
            toml_.set(targets, list);
        }
        return;
    }
    std::string key = std::to_string(position + 1);
    for (const std::string& written : keys_in(old)) {
        key = whole_number(written) == position + 1 ? written : key;
    }
    if (target.empty()) {
        toml_.remove(targets / key);
    } else {
        toml_.set(targets / key, toml_string(target));
    }
}

void ProjectEdit::drop_if_empty(const KeyPath& targets) {
    const TomlValue* value = toml_.find(targets);
    if (value != nullptr &&
        std::ranges::all_of(value->children, &std::string::empty, &TomlValue::text)) {
        toml_.remove(targets);
    }
}

void ProjectEdit::remove_links_to(const std::string& name) {
    const ScreenDesign* gone = &screen(name);
    const auto unlink_in = [&](const KeyPath& path, const Targets& targets) {
        bool any = false;
        for (const auto& [position, index] : targets) {
            if (&project_.design.screens[index] == gone && toml_.find(path) != nullptr) {
                set_target(path, position, "");
                any = true;
            }
        }
        return any;
    };
    unlink_in({"start"}, project_.design.start);
    for (const ScreenDesign& other : project_.screens()) {
        for (const auto& [key, targets] :
             {std::pair("on_press", &other.on_press), std::pair("on_end", &other.on_end)}) {
            if (unlink_in(path_of(other.name) / key, *targets)) {
                drop_if_empty(path_of(other.name) / key);
            }
        }
    }
}

/// Without `start`, the order of the screens decides, so an edit could move them to other switches.
void ProjectEdit::state_start() {
    if (toml_.find({"start"}) != nullptr) {
        return;
    }
    TomlValue names = toml_list({});
    for (const ScreenDesign& first : project_.screens()) {
        if (std::ssize(names.children) < project_.switches()) {
            names.children.push_back(toml_string(first.name));
        }
    }
    toml_.set({"start"}, names);
}

}  // namespace vkit
