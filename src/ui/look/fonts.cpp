#include "ui/look/fonts.hpp"

#include <stb_truetype.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>
#include <map>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "core/collect.hpp"
#include "core/error.hpp"
#include "core/names.hpp"
#include "media/files.hpp"
#include "os/folders.hpp"
#include "ui/platform/imgui_compat.hpp"

namespace vkit::ui {
namespace {

struct FontCandidate {
    const char* file;
    /// ImGui sizes a font by its line height, of which each typeface's letters fill another share.
    float line_height;
};

// In order of preference. ImGui's own font is the last resort.
constexpr auto regular_fonts = std::to_array<FontCandidate>(
    {{"Inter-Regular.otf", 1.21F}, {"Inter-Regular.ttf", 1.21F}, {"DejaVuSans.ttf", 1.1F}});
constexpr auto strong_fonts = std::to_array<FontCandidate>(
    {{"Inter-SemiBold.otf", 1.21F}, {"Inter-SemiBold.ttf", 1.21F}, {"DejaVuSans-Bold.ttf", 1.05F}});
constexpr auto mono_fonts = std::to_array<FontCandidate>(
    {{"JetBrainsMono-Regular.ttf", 1.32F}, {"DejaVuSansMono.ttf", 1.16F}});

// Latin, Greek and Cyrillic for users' names, then punctuation.
constexpr std::array<ImWchar, 9> glyph_ranges{0x20,  0x17F,  0x370,  0x3FF, 0x400,
                                              0x45F, 0x2010, 0x2027, 0};

/// A system font, and what is borrowed from it.
struct Lender {
    float line_height = 1;
    /// The first and last character of each range, then 0.
    std::vector<ImWchar> ranges{0};
};

std::array<ImFont*, 6> loaded_fonts{};
int fonts_loaded = 0;
std::map<std::filesystem::path, Lender> lenders;
std::set<ImWchar> ever_wanted;
std::vector<ImWchar> newly_wanted;

/// Every font below the system's font folders, by name.
const std::map<std::string, std::filesystem::path>& installed_fonts() {
    namespace fs = std::filesystem;
    static const auto installed = [] {
        const std::set<std::string> extensions{".otf", ".ttc", ".ttf"};
        std::map<std::string, fs::path> fonts;
        for (const fs::path& folder : os::font_folders()) {
            std::error_code error;
            for (fs::recursive_directory_iterator entry(
                     folder, fs::directory_options::skip_permission_denied, error);
                 !error && entry != fs::end(entry); entry.increment(error)) {
                if (std::error_code ignored;
                    entry->is_regular_file(ignored) &&
                    extensions.contains(lower_case(entry->path().extension().string()))) {
                    fonts.emplace(entry->path().filename().string(), entry->path());
                }
            }
        }
        return fonts;
    }();
    return installed;
}

/// Upright fonts of ordinary weight. Sans-serif ones come first, and of those the largest, since
/// they have the most characters.
std::vector<std::filesystem::path> fonts_to_search() {
    std::multimap<std::pair<bool, std::uintmax_t>, std::filesystem::path, std::greater<>> ranked;
    for (const auto& [file, path] : installed_fonts()) {
        const auto named = [name = lower_case(file)](const char* part) {
            return name.find(part) != std::string::npos;
        };
        constexpr std::array unfit{"bold",  "italic", "oblique", "light",
                                   "black", "thin",   "medium",  "emoji"};
        if (std::error_code ignored; std::ranges::none_of(unfit, named)) {
            ranked.emplace(std::pair(std::ranges::any_of(std::array{"sans", "goth"}, named),
                                     std::filesystem::file_size(path, ignored)),
                           path);
        }
    }
    return collect<std::filesystem::path>(ranked, [](const auto& entry) { return entry.second; });
}

/// Takes what the font has out of `characters`. Throws InputError.
void borrow_from(const std::filesystem::path& path, std::vector<ImWchar>& characters) {
    constexpr std::size_t smallest_font = 1024;
    const Bytes file = read_file(path, 64 * mebibyte);
    const int start =
        file.size() < smallest_font ? -1 : stbtt_GetFontOffsetForIndex(file.data(), 0);
    stbtt_fontinfo font;
    if (start < 0 || stbtt_InitFont(&font, file.data(), start) == 0) {
        return;
    }
    std::erase_if(characters, [&](ImWchar character) {
        if (stbtt_FindGlyphIndex(&font, static_cast<int>(character)) == 0) {
            return false;
        }
        Lender& lender = lenders[path];
        lender.line_height =
            stbtt_ScaleForMappingEmToPixels(&font, 1) / stbtt_ScaleForPixelHeight(&font, 1);
        lender.ranges.insert(lender.ranges.begin(), 2, character);
        return true;
    });
}

void find_lenders() {
    std::vector<ImWchar> characters = std::exchange(newly_wanted, {});
    if (characters.empty()) {
        return;
    }
    static const auto paths = fonts_to_search();
    for (auto path = paths.begin(); path != paths.end() && !characters.empty(); ++path) {
        try {
            borrow_from(*path, characters);
        } catch (const InputError&) {
            continue;  // another font may serve
        }
    }
}

ImFont* load_font(std::span<const FontCandidate> candidates, float size) {
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    ImFontConfig config;
    config.OversampleH = size < 24 ? 3 : 1;
    config.RasterizerMultiply = 1.15F;  // thin light strokes fade on a dark background
    const auto add = [&](const std::filesystem::path& path, float line_height,
                         const ImWchar* ranges) {
        return atlas.AddFontFromFileTTF(path.string().c_str(), std::round(size * line_height),
                                        &config, ranges);
    };

    const auto& installed = installed_fonts();
    const auto found = std::ranges::find_if(
        candidates, [&](const FontCandidate& each) { return installed.contains(each.file); });
    config.SizePixels = std::round(size);
    ImFont* const font = found == candidates.end() ? atlas.AddFontDefault(&config)
                                                   : add(installed.at(found->file),
                                                         found->line_height, glyph_ranges.data());
    config.MergeMode = true;
    config.OversampleH = 1;
    config.PixelSnapH = true;
    for (const auto& [path, lender] : lenders) {
        if (std::error_code ignored; std::filesystem::exists(path, ignored)) {
            add(path, lender.line_height, lender.ranges.data());
        }
    }
    return font;
}

}  // namespace

void load_fonts(float unit) {
    ImGui::GetIO().Fonts->Clear();
    find_lenders();
    loaded_fonts = {load_font(regular_fonts, 14 * unit),    load_font(strong_fonts, 14 * unit),
                    load_font(regular_fonts, 12.5F * unit), load_font(strong_fonts, 17 * unit),
                    load_font(mono_fonts, 13 * unit),       load_font(mono_fonts, 11.5F * unit)};
    ++fonts_loaded;
}

void want_glyphs(std::string_view text) {
    // All sizes of all of them must fit in one texture.
    constexpr std::size_t most_borrowed = 2000;
    for (const ImWchar character : characters_lacking(text)) {
        if (ever_wanted.size() < most_borrowed && ever_wanted.insert(character).second) {
            newly_wanted.push_back(character);
        }
    }
}

bool glyphs_wanted() {
    return !newly_wanted.empty();
}

int font_edition() {
    return fonts_loaded;
}

FaceScope::FaceScope(Face face) {
    push_font(loaded_fonts.at(static_cast<std::size_t>(face)));
}

}  // namespace vkit::ui
