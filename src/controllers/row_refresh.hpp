#pragma once

#include <algorithm>
#include <vector>

#include "core/observer.hpp"
#include "devices/lcd36x24.hpp"

namespace vkit {

/// A daisy chain of 36x24 modules, and the timer interrupt that feeds it a row at a time, for ever.
///
/// Rows are driven late and in batches. Call catch_up() before the pictures in RAM change, at the
/// end of run_until(), and at every step while probing; rows that nobody could see are skipped.
class RowRefresh {
public:
    /// Module 0 is nearest the controller. The lines' signals are numbered from `first_signal`.
    RowRefresh(int module_count, int first_signal, Duration scp_period = assumed_scp_period);

    /// The manuals give only the module's limit of 6 MHz.
    static constexpr Duration assumed_scp_period = 250ns;

    /// Din, SCP, LP, FLM and the last module's Dout.
    static constexpr int signal_count = 5;
    std::vector<Signal> signals() const;

    /// Applies the LCD voltage and starts a frame now. Only the first `fed_modules` get data of
    /// their own; the rest of the chain gets what falls out of those. Data for more modules than
    /// there are falls out of the last.
    void start(Time now, Duration frame, int fed_modules);
    /// Removes the LCD voltage, which clears the glass.
    void stop();

    /// Drives every row latched up to and at `out.now`. Nobody looks at the glass before `horizon`.
    /// `pixels(module, y)` gives a row's 40 bits as Bitmap::decode_row does.
    template <class Pixels>
    void catch_up(Time horizon, const Pixels& pixels, const Outputs& out) {
        for (std::int64_t due = rows_due(horizon, out); due > 0; --due) {
            for (int module = 0; module < fed_modules_; ++module) {
                row_data_[module] = pixels(module, static_cast<int>(next_row_ % Lcd36x24::rows));
            }
            drive_row(out);
        }
    }

    /// Notes that the pictures in RAM changed at `now`.
    void touch(Time now);
    /// When the glass will have caught up with the last touch(), or `never` if it has by `now`.
    Time settles_at(Time now) const { return settled_ > now ? settled_ : never; }

    const Lcd36x24& module(int index) const { return modules_[index]; }

private:
    /// From the start of a row's data to LP's falling edge.
    Duration row_lead() const;
    std::int64_t rows_due(Time horizon, const Outputs& out);
    void drive_row(const Outputs& out);
    void drive_row_by_edges(Time latch, bool first_line, const Outputs& out);

    std::vector<Lcd36x24> modules_;
    std::vector<Bitmap::Row> row_data_;
    int first_signal_;
    Duration scp_period_;
    int fed_modules_ = 0;  // 0 while stopped
    Duration frame_{};
    Cadence latches_;
    std::int64_t next_row_ = 0;
    Time settled_{};
};

}  // namespace vkit
