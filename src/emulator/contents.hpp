#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "controllers/board.hpp"
#include "project/project.hpp"

namespace vkit {

/// Which kit to put in the emulator, and what its memory starts with.
struct KitChoice {
    /// Null leaves it to the project.
    const Kit* kit = nullptr;
    /// As load_sources() takes them. Without any, the kit holds its built-in demo.
    std::vector<std::filesystem::path> sources;
    ImageOptions image;
    bool blank = false;
    /// Each is "name=value".
    std::vector<std::string> settings;
    /// One more, from --every-reading. It applies if the kit has it, and gives way to the others.
    std::string reading;
    /// As in LoadOptions.
    std::vector<std::string> command_line;

    /// The kit in the emulator now, which stays if nothing names another and the project suits it.
    const Kit* previous_kit = nullptr;
    /// These apply only as far as the new kit has them.
    std::vector<std::string> previous_settings;

    bool operator==(const KitChoice&) const = default;
};

/// A project's name for each address that has one.
using ScreenNames = std::map<int, std::string>;

/// A choice, loaded.
struct Contents {
    KitChoice choice;
    /// At time 0.
    Board board;
    ScreenNames screen_names;
    /// The project's files and folders.
    std::vector<std::filesystem::path> sources;
    /// What loading had to say.
    std::vector<Remark> remarks;
    /// Null unless the only source is a TOML project, which can then be edited.
    std::shared_ptr<const TomlProject> toml;
};

/// Throws InputError. `edited_toml` is as in LoadOptions.
Contents load_contents(const KitChoice& choice, const Bytes* edited_toml = nullptr);

}  // namespace vkit
