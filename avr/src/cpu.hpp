#pragma once

#include <sim_avr.h>

#include <deque>
#include <functional>
#include <string>
#include <vector>

#include "core/time.hpp"
#include "firmware.hpp"

namespace vkit::avr {

using Cycles = avr_cycle_count_t;

/// simavr's processor, on the kit's clock, with hooks for the parts that stand in for simavr's own.
class Cpu {
public:
    enum class State { running, asleep_for_good, crashed };

    /// Calls back after a number of cycles. A reset cancels it.
    class Timer {
    public:
        Timer(Cpu& cpu, std::function<void()> action) : cpu_(cpu), action_(std::move(action)) {}
        Timer(const Timer&) = delete;
        Timer& operator=(const Timer&) = delete;

        void set(Cycles when);

    private:
        Cpu& cpu_;
        std::function<void()> action_;
    };

    /// It comes out of reset at `origin`.
    Cpu(const ArduinoBoard& board, int hz, Firmware firmware, Time origin);
    Cpu(const Cpu&) = delete;
    Cpu& operator=(const Cpu&) = delete;
    ~Cpu();

    int hz() const { return static_cast<int>(avr_->frequency); }
    Cycles cycle() const { return avr_->cycle; }
    Time time_of(Cycles when) const { return clock_.at(static_cast<std::int64_t>(when)); }
    Time now() const { return time_of(cycle()); }

    /// Stops at the end of the instruction in which `time` falls, or when it can run no more.
    void run_until(Time time);
    State state() const;
    /// What it did, once it has crashed.
    const std::string& crash() const { return crash_; }

    /// simavr's module of this kind, such as "uart", with this name.
    template <class Module>
    Module& module(std::string_view kind, char name) const {
        avr_io_t* io = avr_->io_port;
        while (io->kind != kind || (name != 0 && reinterpret_cast<Module*>(io)->name != name)) {
            io = io->next;
        }
        return *reinterpret_cast<Module*>(io);
    }

    Byte& data(int address) const { return avr_->data[address]; }
    int get(avr_regbit_t bits) const { return avr_regbit_get(avr_, bits); }
    void set(avr_regbit_t bits, bool on) const { avr_regbit_setto(avr_, bits, on ? 1 : 0); }
    avr_t* raw() const { return avr_; }

    // These two replace what simavr would do.
    void on_read(int address, std::function<Byte()> read);
    void on_write(int address, std::function<void(Byte)> write);
    void after_write(int address, std::function<void()> action);
    /// The watchdog is the only cause.
    void after_reset(std::function<void()> action) { after_reset_.push_back(std::move(action)); }
    /// Sets a flag whose interrupt is asked for as long as it is up.
    void hold_flag(avr_int_vector_t& vector, bool up);

private:
    static void log(avr_t* avr, int level, const char* format, va_list arguments);
    void take_reset();

    avr_t* avr_;
    Cadence clock_;
    Cycles stop_ = 0;
    Timer stop_timer_{*this, [] {}};
    std::string crash_;
    // simavr points into these.
    std::deque<std::function<Byte()>> readers_;
    std::deque<std::function<void(Byte)>> writers_;
    std::vector<std::function<void()>> after_reset_;
};

}  // namespace vkit::avr
