#pragma once

#include "ui/look/canvas.hpp"
#include "ui/panels/kit_chooser.hpp"

namespace vkit::ui {

/// The kit, its port, the clock's controls, and the menus.
class Bar {
public:
    void draw(Context& context, const Box& area);

private:
    KitChooser kit_chooser_;
};

}  // namespace vkit::ui
