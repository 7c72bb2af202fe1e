#pragma once

#include <optional>

#include "core/traffic_row.hpp"
#include "ui/look/canvas.hpp"

namespace vkit::ui {

struct Context;

/// A long meaning takes more lines, and an image more room.
float row_height(const Context& context, const TrafficRow& row, float width);
void draw_row(Context& context, const TrafficRow& row, const Box& area);

/// The command whose bytes are still coming in, as a row.
std::optional<TrafficRow> waiting_row(const Context& context);

}  // namespace vkit::ui
