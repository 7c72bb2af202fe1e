#pragma once

#include <string>

namespace vkit::ui {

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

}  // namespace vkit::ui
