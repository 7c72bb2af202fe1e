#include "project/edit/screen_edit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/collect.hpp"
#include "core/names.hpp"
#include "core/strings.hpp"
#include "project/edit/toml_writing.hpp"

namespace vkit {
namespace {

std::vector<std::string> keys_in(const TomlValue* table) {
    return table == nullptr ? std::vector<std::string>()
                            : collect<std::string>(table->children, &TomlValue::key);
}

bool is_link(const KeyPath& path) {
    return (path.size() == 2 && path[0] == "start") ||
           (path.size() == 4 && path[0] == "screen" &&
            (path[2] == "on_press" || path[2] == "on_end"));
}

}  // namespace

ScreenEdit::ScreenEdit(const TomlProject& project, std::string name)
    : project_(project),
      name_(std::move(name)),
      toml_(project.content, project.path.string()),
      pictures_(project.path.parent_path()) {}

const ScreenDesign& ScreenEdit::design_of(const std::string& name) const {
    if (const ScreenDesign* found = project_.find_screen(name)) {
        return *found;
    }
    throw InputError(fmt::format("unknown screen '{}'{}", name,
                                 did_you_mean(name, keys_in(project_.document.find("screen")))));
}

const TomlValue* ScreenEdit::setting(const char* key) const {
    return project_.setting(design_of(name_).name, key);
}

void ScreenEdit::unset(const std::vector<std::string>& keys) {
    const KeyPath screen = path();
    for (const std::string& key : keys) {
        toml_.remove(screen / key);
    }
}

void ScreenEdit::check_new_name(const std::string& name) const {
    if (without_blanks(name).empty()) {
        throw InputError("a screen needs a name");
    }
    if (project_.find_screen(name) != nullptr) {
        throw InputError(fmt::format("there is a screen '{}' already", name));
    }
}

void ScreenEdit::add(const std::string& model) {
    check_new_name(name_);
    toml_.add_table({"screen", name_});
    if (!model.empty()) {
        TomlValue keys = *toml_.find({"screen", design_of(model).name});
        std::erase_if(keys.children, [](const TomlValue& entry) { return entry.key == "address"; });
        toml_.set({"screen", name_}, keys);
    }
}

void ScreenEdit::rename(const std::string& new_name) {
    if (design_of(name_).name != new_name) {
        check_new_name(new_name);
        // In a link, "" means no screen.
        if (!name_.empty()) {
            toml_.replace_strings(name_, new_name, is_link);
        }
        toml_.rename(path(), new_name);
    }
}

void ScreenEdit::remove() {
    const auto gone = &design_of(name_) - project_.screens().data();
    if (project_.screens().size() == 1) {
        throw InputError(fmt::format("'{}' is the only screen; add another first", name_));
    }
    if (gone < project_.switches()) {
        state_start();
    }
    toml_.remove(path());

    const auto unlink_in = [&](const KeyPath& place, const Targets& targets) {
        for (const auto& [position, index] : targets) {
            if (std::cmp_equal(index, gone) && toml_.find(place) != nullptr) {
                set_target(place, position, "");
            }
        }
    };
    unlink_in({"start"}, project_.design.start);
    for (const ScreenDesign& other : project_.screens()) {
        unlink_in({"screen", other.name, "on_press"}, other.on_press);
        unlink_in({"screen", other.name, "on_end"}, other.on_end);
    }
}

void ScreenEdit::change_keys(const TomlValue& keys, const std::vector<std::string>& unwanted) {
    for (const TomlValue& entry : keys.table()) {
        set(entry.key, entry);
    }
    unset(unwanted);
    // Where dotted keys are interleaved, a screen's first key gives it its place.
    if (keys_in(toml_.find({"screen"})) != keys_in(project_.document.find("screen"))) {
        state_start();
    }
}

void ScreenEdit::set_font(const std::filesystem::path& file) {
    set("font", toml_string(pictures_.import(file)));
}

void ScreenEdit::link(const std::string& key, int position, const std::string& target) {
    constexpr int first_time_ms = 2000;
    const bool endless = frames().size() == 1 && setting("frame_ms") == nullptr;
    if (key == "on_end" && endless && !target.empty()) {
        set("frame_ms", toml_number(first_time_ms));
    }
    set_target(path() / key, position, target.empty() ? "" : design_of(target).name);
}

void ScreenEdit::start_on(int position) {
    state_start();
    set_target({"start"}, position, name_.empty() ? "" : design_of(name_).name);
}

void ScreenEdit::set_target(const KeyPath& targets, int position, const std::string& target) {
    const TomlValue* old = toml_.find(targets);
    if (old == nullptr || old->kind != TomlValue::Kind::list) {
        std::string key = std::to_string(position + 1);
        for (const std::string& written : keys_in(old)) {
            key = whole_number(written) == position + 1 ? written : key;
        }
        if (target.empty()) {
            toml_.remove(targets / key);
        } else {
            toml_.set(targets / key, toml_string(target));
        }
    } else if (position < std::ssize(old->children) || !target.empty()) {
        std::vector<TomlValue> names = old->children;
        names.resize(std::max<std::size_t>(names.size(), position + 1), toml_string(""));
        names[position] = toml_string(target);
        toml_.set(targets, toml_list(std::move(names)));
    }

    // Links that lead nowhere can go, but an empty `start` is not the same as none.
    const TomlValue* left = toml_.find(targets);
    if (targets.front() != "start" && left != nullptr &&
        std::ranges::all_of(left->children, &std::string::empty, &TomlValue::text)) {
        toml_.remove(targets);
    }
}

/// Without `start`, the order of the screens decides, so an edit could move them to other switches.
void ScreenEdit::state_start() {
    if (toml_.find({"start"}) == nullptr) {
        std::vector<std::string> names = keys_in(project_.document.find("screen"));
        names.resize(std::min<std::size_t>(names.size(), project_.switches()));
        toml_.set({"start"}, toml_list(collect<TomlValue>(names, toml_string)));
    }
}

}  // namespace vkit
