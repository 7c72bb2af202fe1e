#pragma once

#include <array>

#include "controllers/machine.hpp"
#include "controllers/parts.hpp"
#include "controllers/settings.hpp"

namespace vkit::c1603 {

struct Layout {
    int rows = 4;
    int columns = 4;
};

/// The settings that only this controller has. spec.cpp describes them.
struct Choices {
    const SwitchType* switch_type = &parts::standard_36x24;
    Layout layout;
    /// In thousandths of the manual's values.
    int timer_scale = 1000;
    bool restore_while_set = true;
    bool keep_codes_while_set = true;
    bool flags_as_printed = false;
    bool ascii_legend = false;
    bool done_after_reload = false;
    std::array<char, 2> firmware_version{'1', '4'};

    KeyGrid grid() const { return {switch_type, layout.rows, layout.columns}; }
    /// How long a time that the manual gives really lasts.
    Duration timer(Duration time) const { return time * timer_scale / 1000; }
};

/// `settings.units` controllers on one serial line. Blank ones have the ids 41, 42 and so on.
std::unique_ptr<Machine> make_machine(const Kit& kit, const Settings& settings,
                                      std::vector<Memory> storage);

}  // namespace vkit::c1603
