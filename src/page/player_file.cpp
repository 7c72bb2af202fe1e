#include "page/player_file.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "core/error.hpp"
#include "media/files.hpp"
#include "os/folders.hpp"

namespace vkit {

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

}  // namespace vkit
