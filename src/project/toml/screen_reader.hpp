#pragma once

#include <map>

#include "project/design.hpp"
#include "project/lettering.hpp"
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
        std::optional<Typeface> font;
        ImageOptions image;
    };

    Style read_style(TableReader& table) const;
    std::vector<FrameDesign> read_pictures(TableReader& table, const Style& style);
    void add_images(const std::string& pattern, const Style& style,
                    std::vector<FrameDesign>& frames);
    void count_frames(std::size_t count);
    void apply_style(const Style& style, const TableReader& table, ScreenDesign& screen) const;
    void read_behaviour(TableReader& table, ScreenDesign& screen) const;
    std::size_t find_screen(const std::string& name) const;

    Loading* loading_;
    std::filesystem::path folder_;
    int switches_;
    std::map<std::string, std::size_t> indexes_;
    Style defaults_;
    std::size_t frames_read_ = 0;
};

}  // namespace vkit
