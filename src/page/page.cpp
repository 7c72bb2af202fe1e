#include "page/page.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <map>

#include "core/error.hpp"
#include "media/files.hpp"
#include "media/image_file.hpp"
#include "os/folders.hpp"
#include "render/panel.hpp"

namespace vkit {

/// A hash of the sources that the program shares with the player. The build writes this function.
const char* player_stamp();

namespace {

/// The page that scripts/player built, with its slots still empty. It lies beside the program, or
/// where an install puts it.
std::string read_player() {
    const std::filesystem::path program = os::program_path().parent_path();
    // It is the last line, so a file that was cut short has none.
    const std::string ending = fmt::format("<!-- vkit player {} -->\n", player_stamp());
    std::string trouble = "a page needs the player, which is an optional part of vkit";
    for (const auto& folder : {program, program / VKIT_PLAYER_FOLDER}) {
        const auto path = (folder / "vkit-player.html").lexically_normal();
        if (std::error_code ignored; !exists(path, ignored)) {
            continue;
        }
        std::string player = read_text(path, 4 * mebibyte);
        if (player.ends_with(ending)) {
            return player;
        }
        trouble = path.string() + " was not made from the same sources as this program";
    }
    throw InputError(trouble + "; to build it, run scripts/player in vkit's source folder");
}

Bytes deflated(ByteSpan bytes) {
    uLongf size = compressBound(static_cast<uLong>(bytes.size()));
    Bytes result(size);
    if (compress(result.data(), &size, bytes.data(), static_cast<uLong>(bytes.size())) != Z_OK) {
        throw Failure("there is not enough memory to compress the page");
    }
    result.resize(size);
    return result;
}

/// In short lines, which a mail program has no cause to break.
std::string base64(ByteSpan bytes) {
    constexpr std::string_view digits =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    constexpr std::size_t bytes_in_line = 570;
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += 3) {
        const std::size_t count = std::min<std::size_t>(3, bytes.size() - at);
        unsigned group = 0;
        for (std::size_t i = 0; i < 3; ++i) {
            group = group << 8 | (i < count ? bytes[at + i] : 0U);
        }
        if (at > 0 && at % bytes_in_line == 0) {
            text += '\n';
        }
        for (std::size_t i = 0; i < 4; ++i) {
            text += i <= count ? digits[group >> (18 - 6 * i) & 63] : '=';
        }
    }
    return text;
}

std::string html_text(std::string_view text) {
    std::string escaped;
    for (const char character : text) {
        const bool special = std::string_view("&<>\"'").find(character) != std::string_view::npos;
        escaped += special ? fmt::format("&#{};", int{character}) : std::string(1, character);
    }
    return escaped;
}

/// What stands in for the keys where they cannot be played, as in a mail program's preview.
Bytes poster_of(const Board& board) {
    constexpr int side = 560;
    Board fresh(board.kit(), board.settings(), board.all_storage());
    Observer nobody;
    fresh.run_until(board.booted_and_drawn(), nobody);
    const PanelLayout layout = PanelLayout::of(fresh);
    Panel panel(layout, layout.scale_to_fit(side, side));
    panel.draw(screens_of(fresh));
    return encode_png(panel.picture());
}

/// In one pass, so that what fills a slot is never taken for one.
std::string filled(std::string_view form, const std::map<std::string_view, std::string>& slots) {
    std::string text;
    while (!form.empty()) {
        const auto slot = std::ranges::find_if(
            slots, [&](const auto& entry) { return form.starts_with(entry.first); });
        const std::string_view piece =
            slot != slots.end() ? slot->first : form.substr(0, form.find('{', 1));
        text += slot != slots.end() ? std::string_view(slot->second) : piece;
        form.remove_prefix(piece.size());
    }
    return text;
}

}  // namespace

std::string page_title(const std::vector<std::filesystem::path>& sources, const Kit& kit) {
    std::filesystem::path name;
    if (!sources.empty()) {
        std::error_code ignored;
        const auto path = weakly_canonical(absolute(sources.front(), ignored), ignored);
        name = is_directory(path, ignored)         ? path.filename()
               : path.filename() == "project.toml" ? path.parent_path().filename()
                                                   : path.stem();
    }
    return name.empty() ? std::string(kit.spec().title) + " demo" : name.string();
}

std::string make_page(std::string_view player, const PagePayload& payload, std::string_view title) {
    const ControllerSpec& spec = payload.board.spec();
    std::string page = filled(player, {{"{{title}}", html_text(title)},
                                       {"{{controller}}", html_text(spec.title)},
                                       {"{{buzzer}}", spec.has_buzzer ? "yes" : "no"},
                                       {"{{poster}}", base64(poster_of(payload.board))},
                                       {"{{kit}}", base64(deflated(pack(payload)))}});
    if (page.size() >= page_size_limit) {
        throw InputError(fmt::format(
            "the page would take {} kB, and must stay under {} kB; use fewer pictures or shorter "
            "names",
            page.size() / 1000, page_size_limit / 1000));
    }
    return page;
}

void save_page(const std::filesystem::path& path, const PagePayload& payload,
               std::string_view title) {
    if (!payload.board.spec().has_firmware) {
        throw InputError(fmt::format(
            "the {} shows nothing without a host, and a page has none; a page plays the {}",
            payload.board.spec().name(), controllers_that(&ControllerSpec::has_firmware)));
    }
    write_file(path, make_page(read_player(), payload, title));
}

}  // namespace vkit
