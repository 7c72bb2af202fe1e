#pragma once

#include <optional>
#include <string>

#include "bench/flash_file.hpp"
#include "bench/timeline.hpp"

namespace vkit {

/// Puts projects on a bench, and follows their edits. It never replaces what a flash file held
/// before this run, or what a host has stored there, without being told to.
class Loader {
public:
    /// `overwrite_flash` allows that for the whole run.
    Loader(Moment& moment, Timeline& timeline, const Captures& captures, Journal& journal,
           const std::optional<FlashFile>& flash, bool overwrite_flash);

    /// Puts another kit, or other contents, on the bench. Throws InputError.
    void open(Contents contents, bool overwrite_flash);
    /// As open(), for an edit of the present project, and only if that changed the memory.
    void reload(Contents contents);
    void reload_failed(const KitChoice& choice, const std::string& problem);

    /// Why the project, or its latest edit, is not loaded. Empty if it is.
    std::string problem() const;
    /// Writes what loading had to say in the journal.
    void report() const;

private:
    void check_may_replace(const Board& next, bool overwrite_flash) const;

    Moment& moment_;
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
