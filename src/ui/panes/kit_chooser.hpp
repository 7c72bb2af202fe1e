#pragma once

#include <string>

namespace vkit::ui {

class Client;
struct Context;

/// The kit's name, which opens the catalogue and the running kit's settings.
class KitChooser {
public:
    void draw(Context& context);

private:
    void draw_catalogue(Context& context);

    std::string search_;
    bool focus_search_ = false;
};

/// A button that names the firmware, and the list that it opens.
void draw_firmware_chooser(Client& client);

}  // namespace vkit::ui
