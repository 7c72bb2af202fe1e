#pragma once

#include <filesystem>
#include <vector>

#include "emulator/contents.hpp"
#include "ui/model/client.hpp"

// Putting something else in the emulator.
namespace vkit::ui {

struct Context;

/// Sends the `open` request. It asks the user first if that would overwrite the flash file, and
/// offers to fit a picture of the wrong size. Without settings, the kit keeps its own.
void open_choice(Context& context, const KitChoice& choice);

/// Sends the `play` request, and asks first in the same way.
void play_scenario(Context& context, const std::string& path, bool paused);

/// What is in the emulator now, as a choice to change and open again.
KitChoice current_choice(const Client& client);

/// Files and folders that were dropped or chosen together. A workbook loads after its pictures,
/// and a scenario plays.
void open_paths(Context& context, std::vector<std::filesystem::path> paths);

/// Keeps a notice with a button for each workbook that the folder in the emulator has passed over.
class OfferWatch {
public:
    void follow(Context& context);

private:
    KitChoice choice_;
    std::vector<Remark> remarks_;
    std::vector<std::string> offered_;
};

}  // namespace vkit::ui
