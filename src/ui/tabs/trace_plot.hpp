#pragma once

#include "ui/look/canvas.hpp"
#include "ui/model/waveform.hpp"

namespace vkit::ui {

ImU32 signal_colour(SignalGroup group);

/// Where an instant lies in a box that shows `span`.
float x_of(Time time, const TimeSpan& span, const Box& area);

/// The trace as far as `now`. A UART's bytes are written under it where they fit.
void plot_trace(const Trace& trace, int baud, Time now, const TimeSpan& span, Box area);

/// Marks in `ruler`, counted from `zero`, with lines down through `plot`.
void plot_ruler(const TimeSpan& span, Time zero, const Box& ruler, const Box& plot);

}  // namespace vkit::ui
