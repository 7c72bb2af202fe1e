#pragma once

#include <map>

#include "project/art/layout.hpp"
#include "project/art/typesetting.hpp"
#include "project/design.hpp"
#include "project/toml/document.hpp"

namespace vkit {

/// The keys of [defaults] that say how pictures and text are drawn.
struct ArtStyle {
    ImageOptions image;
    TextStyle text;
    Placing placing;
};

/// Reads the keys of a screen that say what it shows.
class ArtReader {
public:
    /// `folder` is the TOML file's.
    ArtReader(Loading& loading, std::filesystem::path folder)
        : loading_(&loading), folder_(std::move(folder)) {}

    /// Changes what `table` states.
    void read_style(TableReader& table, ArtStyle& style);

    /// There are none after a mistake, which has then been reported. `screen` is for messages.
    std::vector<FrameDesign> read_frames(TableReader& table, const ArtStyle& given,
                                         const ScreenDesign& screen);

private:
    struct TimedFigures {
        Figures figures;
        /// An animation's own, or 0.
        std::vector<int> milliseconds;
    };

    void read_font(const std::string& name, TextStyle& style);
    TimedFigures read_images(const std::vector<std::string>& patterns, const ImageOptions& options,
                             const ScreenDesign& screen);
    std::vector<Bitmap> add_caption(const std::vector<std::string>& texts, const Figures& pictures,
                                    const std::vector<std::string>& patterns, const ArtStyle& style,
                                    const ScreenDesign& screen);
    void check_room(std::size_t frames, const ScreenDesign& screen) const;

    Loading* loading_;
    std::filesystem::path folder_;
    std::map<std::filesystem::path, std::shared_ptr<const FontFile>> fonts_;
    std::size_t frames_read_ = 0;
};

}  // namespace vkit
