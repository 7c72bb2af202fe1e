#pragma once

#include <optional>
#include <string>

#include "emulator/flash_file.hpp"
#include "emulator/timeline.hpp"

namespace vkit {

/// Puts projects on an emulator, and follows their edits. It never replaces what a flash file held
/// before this run, or what a host has stored there, without being told to.
class Loader {
public:
    /// `overwrite_flash` allows that for the whole run.
    Loader(SaveState& state, Timeline& timeline, const Captures& captures, Journal& journal,
           const std::optional<FlashFile>& flash, bool overwrite_flash);

    /// Puts another kit, or other contents, in the emulator. Throws InputError.
    void open(Contents contents, bool overwrite_flash);
    /// Throws the InputError that open() would.
    void check_may_replace(const Board& next, bool overwrite_flash) const;
    /// As open(), once that check is made, but with this seed and no faults.
    void open_for_scenario(std::shared_ptr<const Contents> contents, std::uint64_t seed,
                           const std::string& scenario);
    /// Restarts the kit, which keeps its memory and the settings that still apply. Throws
    /// InputError.
    void change_firmware(const std::string& name);
    /// As open(), for an edit of the present project, and only if that changed the memory.
    void reload(Contents contents);
    void reload_failed(const KitChoice& choice, const std::string& problem);

    /// Why the project, or its latest edit, is not loaded. Empty if it is.
    std::string problem() const;
    /// Writes what loading had to say in the journal.
    void report() const;

private:
    SaveState& state_;
    Timeline& timeline_;
    const Captures& captures_;
    Journal& journal_;
    const std::optional<FlashFile>& flash_;
    bool overwrite_flash_;

    /// These are about files, which no snapshot takes back.
    std::optional<KitChoice> badly_edited_;
    std::string edit_problem_;
};

}  // namespace vkit
