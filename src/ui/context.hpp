#pragma once

#include <functional>
#include <optional>

#include "ui/actions.hpp"
#include "ui/editor/editor.hpp"
#include "ui/look/thumbnails.hpp"
#include "ui/model/client.hpp"
#include "ui/model/preferences.hpp"
#include "ui/panes/console.hpp"
#include "ui/panes/file_dialog.hpp"

namespace vkit::ui {

/// What the panes share.
struct Context {
    explicit Context(Remote& remote) : client(remote) {}

    /// For the pane that carries out `action`: true once after it has been asked for.
    bool take(Action action) {
        const bool wanted = asked == action;
        if (wanted) {
            asked.reset();
        }
        return wanted;
    }

    /// The index of the chosen unit's first switch.
    int first_switch() const { return unit * client.board().switches_per_unit(); }

    Client client;
    Preferences preferences;
    Thumbnails thumbnails;
    Console console;
    FileDialog files;
    Editor editor{client};

    /// The unit of a multi-drop bus that has the hotkeys, and that the tabs show.
    int unit = 0;
    bool presenting = false;
    /// The serial of the line that reveal_row() had last.
    std::uint64_t revealed_row = 0;
    /// The serial of the `break` line that reveal_hit() had last.
    std::uint64_t last_hit_row = 0;
    std::optional<Action> asked;
    /// Repeats a request that was refused because it would overwrite the flash file.
    std::function<void()> overwrite;
    /// The files of a drop that is under way.
    std::vector<std::filesystem::path> dropped;
};

}  // namespace vkit::ui
