#include "project/toml/toml_project.hpp"

#include <algorithm>

namespace vkit {

const ScreenDesign* TomlProject::find_screen(std::string_view name) const {
    const auto all = screens();
    const auto found = std::ranges::find(all, name, &ScreenDesign::name);
    return found == all.end() ? nullptr : &*found;
}

std::span<const ScreenDesign> TomlProject::screens() const {
    const TomlValue* table = document.find("screen");
    return std::span(design.screens).first(table != nullptr ? table->children.size() : 0);
}

const TomlValue* TomlProject::setting(std::string_view screen, std::string_view key) const {
    const TomlValue* own = document.find("screen")->find(screen)->find(key);
    const TomlValue* defaults = document.find("defaults");
    return own != nullptr || defaults == nullptr ? own : defaults->find(key);
}

}  // namespace vkit
