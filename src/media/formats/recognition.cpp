#include <fmt/core.h>

#include <algorithm>

#include "core/error.hpp"
#include "core/names.hpp"
#include "media/formats/decoder.hpp"

namespace vkit {
namespace {

using namespace std::string_view_literals;

struct PictureFormat {
    std::string_view name;
    /// What its files start with, where ? is any byte and | parts the choices.
    std::string_view signatures;
    /// Each with a dot before it and a blank after it.
    std::string_view extensions;
    /// Null for a format that vkit can only name.
    OpenImage (*open)(ImageCursor) = nullptr;
};

OpenImage open_still_png(ImageCursor file) {
    return open_png(file, false);
}

constexpr PictureFormat picture_formats[] = {
    {"BMP", "BM?????????????\0\0\0"sv, ".bmp .dib .rle ", open_bmp},
    {"PNG", "\x89PNG", ".png .apng ", open_still_png},
    {"GIF", "GIF87a|GIF89a", ".gif ", open_gif},
    {"JPEG", "\xFF\xD8\xFF", ".jpg .jpeg .jpe .jfif .jif .pjpeg ", open_jpeg},
    {"WebP", "RIFF????WEBP", ".webp ", open_webp},
    {"PBM", "", ".pbm .pnm ", open_netpbm},
    {"PGM", "", ".pgm ", open_netpbm},
    {"PPM", "", ".ppm ", open_netpbm},
    {"XBM", "", ".xbm ", open_xbm},
    {"SVG", "", ".svg .svgz "},
    {"TIFF", "II*\0|MM\0*|II+\0|MM\0+"sv, ".tif .tiff .dng .cr2 .nef .arw "},
    {"AVIF", "????ftypavi|????ftypmif1????avif|????ftypmif1????mif1avif", ".avif "},
    {"HEIC", "????ftyphei|????ftyphev|????ftypmif1|????ftypmsf1", ".heic .heif "},
    {"ICO", "\0\0\1\0?\0"sv, ".ico "},
    {"CUR", "\0\0\2\0\1\0"sv, ".cur "},
    {"ICNS", "icns\0"sv, ".icns "},
    {"Photoshop (PSD)", "8BPS", ".psd .psb "},
    {"GIMP (XCF)", "gimp xcf", ".xcf "},
    {"PDF", "%PDF-", ".pdf .ai "},
    {"PostScript (EPS)", "%!PS|\xC5\xD0\xD3\xC6", ".eps .ps "},
    {"JPEG XL", "\xFF\x0A|????JXL \r\n", ".jxl "},
    {"JPEG 2000", "\xFF\x4F\xFF\x51|????jP  \r\n", ".jp2 .j2k .jpx "},
    {"XPM", "/* XPM */|! XPM2", ".xpm "},
    {"PAM", "P7\n", ".pam "},
    {"QOI", "qoif\0"sv, ".qoi "},
    {"DDS", "DDS ?\0\0\0"sv, ".dds "},
    {"OpenEXR", "v/1\1", ".exr "},
    {"PCX", "\n\5\1|\n\2\1", ".pcx "},
    {"Windows metafile", "\xD7\xCD\xC6\x9A|\1\0\0\0???????????????????????????????????? EMF"sv,
     ".wmf .emf "},
    {"TGA", "\0\0\2\0\0\0\0\0|\0\0\3\0\0\0\0\0|\0\0\n\0\0\0\0\0"sv, ".tga "},
    {"WBMP", "", ".wbmp "},
    {"Aseprite", "????\xE0\xA5", ".ase .aseprite "},
    {"layered drawing", "", ".kra .ora .pdn "},
};

bool has_signature(std::string_view head, std::string_view signatures) {
    while (!signatures.empty()) {
        const std::string_view one = signatures.substr(0, signatures.find('|'));
        if (std::ranges::equal(one, head.substr(0, one.size()), [](char wanted, char got) {
                return wanted == '?' || wanted == got;
            })) {
            return true;
        }
        signatures.remove_prefix(std::min(one.size() + 1, signatures.size()));
    }
    return false;
}

/// The formats that are text have no signature that a user's notes could not start with.
std::string_view text_format_of(std::string_view head) {
    const auto has = [&](std::string_view text) { return head.find(text) != head.npos; };
    const auto first_mark = [&](std::size_t from) {
        const std::size_t found = head.find_first_not_of(" \t\r\n\xEF\xBB\xBF", from);
        return found == head.npos ? '\0' : head[found];
    };
    if (head.size() > 2 && head[0] == 'P' && head[1] >= '1' && head[1] <= '6' &&
        " \t\r\n#"sv.find(head[2]) != head.npos &&
        "#0123456789"sv.find(first_mark(2)) != head.npos) {
        constexpr std::string_view names[] = {"PPM", "PBM", "PGM"};
        return names[(head[1] - '0') % 3];
    }
    if ((first_mark(0) == '#' || first_mark(0) == '/') && has("#define") && has("width") &&
        has("height") && (has("bits[") || has("bits [") || has("[] ")) && has("{")) {
        return "XBM";
    }
    return first_mark(0) == '<' && has("<svg") && !has("<html") ? "SVG" : "";
}

template <class Rule>
const PictureFormat* find_picture_format(const Rule& rule) {
    const PictureFormat* found = std::ranges::find_if(picture_formats, rule);
    return found == std::end(picture_formats) ? nullptr : found;
}

const PictureFormat* format_by_content(ByteSpan content) {
    const std::string_view head(reinterpret_cast<const char*>(content.data()),
                                std::min(content.size(), image_head_size));
    const std::string_view text_format = text_format_of(head);
    return find_picture_format([&](const PictureFormat& format) {
        return format.name == text_format || has_signature(head, format.signatures);
    });
}

const PictureFormat* format_by_name(const std::filesystem::path& path) {
    const std::string extension = lower_case(path.extension().string()) + ' ';
    return find_picture_format([&](const PictureFormat& format) {
        return path.has_extension() && format.extensions.find(extension) != std::string::npos;
    });
}

}  // namespace

std::optional<ImageFormat> recognise_image(ByteSpan head, const std::filesystem::path& path) {
    const PictureFormat* format = format_by_content(head);
    format = format != nullptr ? format : format_by_name(path);
    if (format == nullptr) {
        return std::nullopt;
    }
    return ImageFormat{format->name, format->open != nullptr};
}

OpenImage open_image(ByteSpan content, const std::string& name, bool animate) {
    constexpr const char* readable = "BMP, PNG, GIF, JPEG, WebP, PBM or XBM";
    if (content.empty()) {
        throw InputError(name + ": the file is empty, not an image");
    }
    const PictureFormat* format = format_by_content(content);
    if (format == nullptr && has_at(content, 0, "BM")) {
        return open_bmp({content, name, "BMP"});  // which says what is wrong with its header
    }
    if (format != nullptr && format->open != nullptr) {
        const ImageCursor file(content, name, format->name);
        return format->open == open_still_png ? open_png(file, animate) : format->open(file);
    }
    format = format != nullptr ? format : format_by_name(name);
    if (format != nullptr && format->open == nullptr) {
        throw InputError(fmt::format("{}: vkit cannot read {} files; save it as {}", name,
                                     format->name, readable));
    }
    throw InputError(fmt::format("{}: not a {} image", name, readable));
}

}  // namespace vkit
