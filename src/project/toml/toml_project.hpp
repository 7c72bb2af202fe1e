#pragma once

#include "project/design.hpp"
#include "project/toml/document.hpp"

namespace vkit {

/// A TOML project as it was read, for whatever shows it or edits it.
struct TomlProject {
    /// Null if the file has no screen of that name.
    const ScreenDesign* find_screen(std::string_view name) const;
    /// The file's own, without the blank one that a switch may start on.
    std::span<const ScreenDesign> screens() const;
    /// A screen's own key, or else that of [defaults]. Null if neither has it.
    const TomlValue* setting(std::string_view screen, std::string_view key) const;
    int switches() const { return design.settings.switches_in_use(*kit); }

    std::filesystem::path path;
    Bytes content;
    TomlValue document;
    Design design;
    const Kit* kit = nullptr;
    /// What lies under [defaults].
    ImageOptions image;
};

}  // namespace vkit
