#pragma once

#include <array>
#include <bitset>

/// Refreshes a chain of 36x24 modules, which have no memory of their own. `Port` has set_din(),
/// set_scp(), set_lp() and set_flm().
template <class Port, int Modules>
class RowDriver {
public:
    static constexpr int rows = 24;

    explicit RowDriver(Port& port) : port_(&port) {}

    /// Darkens a pixel. Module 0 is nearest the driver.
    void plot(int module, int x, int y) { images_[module][y].set(x); }

    /// Call this from a steady timer interrupt.
    void on_tick() {
        // What is shifted first travels furthest: the last module, 4 unused bits, then right to
        // left.
        for (int module = Modules - 1; module >= 0; --module) {
            for (int x = 39; x >= 0; --x) {
                port_->set_din(images_[module][row_][x]);
                port_->set_scp(false);
                port_->set_scp(true);
            }
        }
        port_->set_flm(row_ == 0);
        port_->set_lp(true);
        port_->set_lp(false);
        port_->set_flm(false);
        row_ = (row_ + 1) % rows;
    }

private:
    Port* port_;
    std::array<std::array<std::bitset<40>, rows>, Modules> images_{};
    int row_ = 0;
};
