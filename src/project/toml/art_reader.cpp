#include "project/toml/art_reader.hpp"

#include <fmt/core.h>

#include "core/collect.hpp"
#include "core/strings.hpp"
#include "project/pictures.hpp"

namespace vkit {
namespace {

Bitmap inverse_of(Bitmap bitmap) {
    for (int y = 0; y < bitmap.height(); ++y) {
        bitmap.set_row(y, ~bitmap.row(y));
    }
    return bitmap;
}

Fit read_fit(const TomlValue& value) {
    if (value.kind == TomlValue::Kind::boolean) {
        return value.boolean() ? Fit::contain : Fit::exact;
    }
    for (const auto& [name, fit] :
         {std::pair{"contain", Fit::contain}, {"cover", Fit::cover}, {"stretch", Fit::stretch}}) {
        if (value.text == name) {
            return fit;
        }
    }
    value.refuse(R"(true, false, "contain", "cover" or "stretch")");
}

Anchor read_anchor(const TomlValue& value, Resolution glass) {
    if (value.kind == TomlValue::Kind::text) {
        return Anchor::named(value.text);
    }
    const auto place = value.pair(R"(a place such as "top" or "bottom-left", or [x, y])");
    return Anchor::at(place[0].integer(0, width_of(glass) - 1),
                      place[1].integer(0, height_of(glass) - 1));
}

std::optional<SpriteSheet> read_sheet(TableReader& table) {
    std::optional<SpriteSheet> sheet;
    table.read("sprite_size", [&](const TomlValue& value) {
        if (!table.has("image")) {
            throw InputError("'sprite_size' needs an 'image' to cut up");
        }
        const auto size = value.pair("[width, height]");
        sheet =
            SpriteSheet{{size[0].integer(1, max_image_side), size[1].integer(1, max_image_side)}};
    });
    table.read("sprites", [&](const TomlValue& value) {
        if (!table.has("sprite_size")) {
            throw InputError("'sprites' needs 'sprite_size'");
        }
        for (const TomlValue& item : value.one_or_more()) {
            const int number = item.integer(1, max_image_side * max_image_side);
            if (sheet) {
                sheet->chosen.push_back(number);
            }
        }
    });
    return sheet;
}

std::vector<std::string> strings_in(const TomlValue& value) {
    return collect<std::string>(value.one_or_more(), &TomlValue::string);
}

}  // namespace

void ArtReader::read_font(const std::string& name, TextStyle& style) {
    const std::filesystem::path path = loading_->files.locate(folder_, name);
    if (!path.has_extension()) {
        style = {.size = style.size, .typeface = find_typeface(name)};
        return;
    }
    std::shared_ptr<const FontFile>& font = fonts_[path];
    if (!font) {
        font = std::make_shared<FontFile>(loading_->files.read(path, max_font_file_size),
                                          path.string());
    }
    // A size in [defaults] is not meant for a font that has only its own.
    style = {.file = font, .size = font->fixed_sizes().empty() ? style.size : std::nullopt};
}

void ArtReader::read_style(TableReader& table, ArtStyle& style) {
    bool font_is_good = !table.has("font");
    table.read("font", [&](const TomlValue& value) {
        read_font(value.string(), style.text);
        font_is_good = true;
    });
    table.read("font_size", [&](const TomlValue& value) {
        style.text.size = value.integer(smallest_font_size, largest_font_size);
        if (font_is_good && !style.text.file) {
            throw InputError(
                "'font_size' needs 'font' to name a file; a built-in font's name is its size");
        }
    });
    const Resolution glass = loading_->resolution();
    table.read("image_at",
               [&](const TomlValue& value) { style.placing.picture = read_anchor(value, glass); });
    table.read("text_at",
               [&](const TomlValue& value) { style.placing.text = read_anchor(value, glass); });
    ImageOptions& image = style.image;
    table.read("fit", [&](const TomlValue& value) { image.fit = read_fit(value); });
    table.read("threshold",
               [&](const TomlValue& value) { image.threshold = value.integer(1, 255); });
    table.read("dither", [&](const TomlValue& value) { image.dither = value.boolean(); });
    table.read("invert", [&](const TomlValue& value) { image.invert = value.boolean(); });
    table.read("alpha", [&](const TomlValue& value) { image.alpha = value.boolean(); });
    table.read("animate", [&](const TomlValue& value) { image.animate = value.boolean(); });
}

/// It is asked at every step, so that a project far past the limit is not read to its end.
void ArtReader::check_room(std::size_t frames, const ScreenDesign& screen) const {
    const std::size_t room = loading_->spec().last_address;
    if (frames_read_ + frames > room) {
        loading_->fail(
            screen.origin,
            fmt::format("too many images: screen '{}' brings them to {}, and the {} holds {}",
                        screen.name, frames_read_ + frames, loading_->spec().name(), room));
    }
}

ArtReader::TimedFigures ArtReader::read_images(const std::vector<std::string>& patterns,
                                               const ImageOptions& options,
                                               const ScreenDesign& screen) {
    TimedFigures pictures;
    for (const std::string& pattern : patterns) {
        const auto paths = find_pictures(*loading_, loading_->files.locate(folder_, pattern));
        check_order(*loading_, paths, (folder_ / pattern).string());
        std::size_t unread = paths.size();
        check_room(pictures.figures.size() + unread, screen);
        for (const std::filesystem::path& path : paths) {
            for (const ImageFrame& frame : read_image(*loading_, path, options)) {
                pictures.figures.push_back(Figure::of(frame.bitmap, frame.size));
                pictures.milliseconds.push_back(milliseconds_of(frame));
            }
            check_room(pictures.figures.size() + --unread, screen);
        }
    }
    return pictures;
}

std::vector<Bitmap> ArtReader::add_caption(const std::vector<std::string>& texts,
                                           const Figures& pictures,
                                           const std::vector<std::string>& patterns,
                                           const ArtStyle& style, const ScreenDesign& screen) {
    if (texts.size() != pictures.size() && texts.size() > 1 && pictures.size() > 1) {
        throw InputError(fmt::format("there are {} for {}; give one text, or one for each",
                                     counted(texts.size(), "text"),
                                     counted(pictures.size(), "picture")));
    }
    const Resolution glass = loading_->resolution();
    const CaptionLayout layout(glass, set_captions(glass, texts, style.text), style.placing);
    std::optional<std::vector<Bitmap>> frames = layout.keep_apart(pictures);
    const bool may_shrink = !patterns.empty() && style.image.fit != Fit::exact;
    if (ImageOptions smaller = style.image; !frames && may_shrink) {
        smaller.room = layout.room_for(pictures);
        if (smaller.room) {
            frames = layout.keep_apart(read_images(patterns, smaller, screen).figures);
        }
    }
    if (!frames && !style.placing.text) {
        loading_->note(
            screen.origin,
            fmt::format(
                "the text covers part of the picture; {}'text_at' "
                "chooses its place",
                patterns.empty() || may_shrink ? "" : "fit = true shrinks the picture, and "));
    }
    return frames ? *frames : layout.overlay(pictures);
}

std::vector<FrameDesign> ArtReader::read_frames(TableReader& table, const ArtStyle& given,
                                                const ScreenDesign& screen) {
    const Resolution glass = loading_->resolution();
    ArtStyle style = given;
    ImageOptions& options = style.image;
    options.sheet = read_sheet(table);
    if (table.has("text") || style.placing.picture ||
        (options.sheet && options.fit == Fit::exact)) {
        options.room = PixelSize::of(glass);
        options.invert = false;  // the whole glass is inverted at the end
    }

    std::vector<std::string> patterns;
    TimedFigures pictures;
    table.read("image", [&](const TomlValue& value) {
        patterns = strings_in(value);
        if (options.sheet || !table.has("sprite_size")) {
            pictures = read_images(patterns, options, screen);
        }
    });
    table.read("pixels", [&](const TomlValue& value) {
        if (table.has("image")) {
            throw InputError("a screen takes only one of 'image' and 'pixels'");
        }
        Figures figures;
        for (const std::string& rows : strings_in(value)) {
            check_room(figures.size() + 1, screen);
            figures.push_back(read_pixel_rows(glass, rows));
        }
        pictures.figures = std::move(figures);
    });
    const bool has_picture = table.has("image") || table.has("pixels");
    std::vector<Bitmap> bitmaps;
    table.read("text", [&](const TomlValue& value) {
        const std::vector<std::string> texts = strings_in(value);
        check_room(texts.size(), screen);
        if (!has_picture) {
            bitmaps = lay_out_alone(glass, set_text(glass, texts, style.text), style.placing.text,
                                    "text");
        } else if (!pictures.figures.empty()) {
            bitmaps = add_caption(texts, pictures.figures, patterns, style, screen);
        }
    });
    if (!table.has("text")) {
        loading_->attempt(screen.origin, [&] {
            bitmaps = has_picture
                          ? lay_out_alone(glass, pictures.figures, style.placing.picture, "picture")
                          : std::vector{Bitmap(glass)};
        });
    }
    check_room(bitmaps.size(), screen);
    frames_read_ += bitmaps.size();

    const bool inverted_already = table.has("image") && options.invert;
    pictures.milliseconds.resize(bitmaps.size());
    std::vector<FrameDesign> frames;
    frames.reserve(bitmaps.size());
    for (const Bitmap& bitmap : bitmaps) {
        frames.push_back({given.image.invert && !inverted_already ? inverse_of(bitmap) : bitmap,
                          pictures.milliseconds[frames.size()]});
    }
    return frames;
}

}  // namespace vkit
