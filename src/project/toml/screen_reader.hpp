#pragma once

#include <map>

#include "project/design.hpp"
#include "project/toml/art_reader.hpp"
#include "project/toml/document.hpp"

namespace vkit {

/// Reads [defaults] and [screen.NAME] tables. Its calls throw InputError.
class ScreenReader {
public:
    /// `folder` is the TOML file's.
    ScreenReader(Loading& loading, std::filesystem::path folder, int switches);

    /// Others can lead to a screen once it is declared. Screens count in this order.
    void declare(const std::string& name);
    void read_defaults(TableReader table);
    ScreenDesign read_screen(TableReader table, const TomlValue& entry);

    /// `{ 1 = "a", 2 = "b" }` or `["a", "b"]`.
    Targets read_targets(const TomlValue& value, const TableReader& table) const;

    /// One still image, for a raw address.
    Bitmap read_still(const std::string& file) const;

private:
    /// The keys that [defaults] can hold.
    struct Style {
        BacklightCodes backlight;
        std::vector<int> frame_ms;
        ArtStyle art;
    };

    Style read_style(TableReader& table);
    void apply_style(const Style& style, const TableReader& table, ScreenDesign& screen) const;
    void read_behaviour(TableReader& table, ScreenDesign& screen) const;
    std::size_t find_screen(const std::string& name) const;

    Loading* loading_;
    ArtReader art_;
    int switches_;
    std::map<std::string, std::size_t> indexes_;
    Style defaults_;
};

}  // namespace vkit
