#include "controllers/row_refresh.hpp"

namespace vkit {
namespace {

enum LcdLine : int { lcd_din, lcd_scp, lcd_lp, lcd_flm, lcd_dout };

constexpr Duration lp_width = 1us;

}  // namespace

RowRefresh::RowRefresh(int module_count, int first_signal, Duration scp_period)
    : modules_(module_count), first_signal_(first_signal), scp_period_(scp_period) {}

Duration RowRefresh::row_lead() const {
    return scp_period_ * Lcd36x24::register_bits * fed_modules_ + 2 * lp_width;
}

std::vector<Signal> RowRefresh::signals() const {
    return {{"lcd_din", SignalGroup::lcd, false},
            {"lcd_scp", SignalGroup::lcd, true},
            {"lcd_lp", SignalGroup::lcd, false},
            {"lcd_flm", SignalGroup::lcd, false},
            {"lcd_dout", SignalGroup::lcd, modules_.back().dout()}};
}

void RowRefresh::start(Time now, Duration frame, int fed_modules) {
    stop();
    fed_modules_ = fed_modules;
    row_data_.resize(modules_.size() + fed_modules);
    frame_ = frame;
    latches_ = Cadence(now + row_lead(), frame, Lcd36x24::rows);
    next_row_ = 0;
    for (Lcd36x24& module : modules_) {
        module.set_voltage(now, true);
    }
    touch(now);
}

void RowRefresh::stop() {
    fed_modules_ = 0;
    std::ranges::fill(modules_, Lcd36x24());
}

void RowRefresh::touch(Time now) {
    // Every row is latched within a frame. Data takes under one more to reach an unfed module.
    settled_ = now + frame_ * (fed_modules_ < std::ssize(modules_) ? 2 : 1) + row_lead();
}

std::int64_t RowRefresh::rows_due(Time horizon, const Outputs& out) {
    if (fed_modules_ == 0) {
        return 0;
    }
    if (!out.probing(SignalGroup::lcd)) {
        if (out.now + 2 * frame_ < horizon) {
            return 0;
        }
        // These rows leave every module as if none before them had been skipped: one frame, one
        // more latch to time its last row, and what it takes for data to fall through the chain.
        const std::int64_t unfed = std::max<std::int64_t>(0, std::ssize(modules_) - fed_modules_);
        const std::int64_t needed = Lcd36x24::rows + 1 + unfed;
        const std::int64_t frames =
            (latches_.index_after(horizon) - needed - next_row_) / Lcd36x24::rows;
        if (frames > 0) {
            next_row_ += frames * Lcd36x24::rows;
            for (Lcd36x24& module : modules_) {
                module.skip_frames(frames * frame_);
            }
        }
    }
    return latches_.index_after(out.now) - next_row_;
}

void RowRefresh::drive_row(const Outputs& out) {
    const Time latch = latches_.at(next_row_);
    const bool first_line = next_row_++ % Lcd36x24::rows == 0;
    if (out.probing(SignalGroup::lcd)) {
        drive_row_by_edges(latch, first_line, out);
        return;
    }
    for (std::size_t index = 0; index < modules_.size(); ++index) {
        // What a module held ends up as many modules down the chain as were fed.
        row_data_[index + fed_modules_] = modules_[index].shift_row(row_data_[index]);
        modules_[index].latch(latch, first_line);
    }
}

void RowRefresh::drive_row_by_edges(Time latch, bool first_line, const Outputs& out) {
    Lcd36x24::Pins pins;
    const auto drive = [&](Time time, LcdLine line, bool& pin, bool level) {
        if (std::exchange(pin, level) == level) {
            return;
        }
        out.edge(time, first_signal_ + line, level);
        Lcd36x24::set_pins(modules_, time, pins);
    };

    Time time = latch - row_lead();
    drive(time, lcd_flm, pins.flm, first_line);
    for (int module = fed_modules_ - 1; module >= 0; --module) {
        for (int index = Lcd36x24::register_bits - 1; index >= 0; --index) {
            drive(time, lcd_din, pins.din, bit(row_data_[module], index));
            drive(time + scp_period_ / 2, lcd_scp, pins.scp, false);
            time += scp_period_;
            drive(time, lcd_scp, pins.scp, true);
            out.edge(time, first_signal_ + lcd_dout, modules_.back().dout());
        }
    }
    drive(time, lcd_din, pins.din, false);
    drive(latch - lp_width, lcd_lp, pins.lp, true);
    drive(latch, lcd_lp, pins.lp, false);
    drive(latch + lp_width, lcd_flm, pins.flm, false);
}

}  // namespace vkit
