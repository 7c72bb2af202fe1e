#include "cpu.hpp"

#include <avr_eeprom.h>
#include <avr_extint.h>
#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "core/error.hpp"

namespace vkit::avr {
namespace {

/// How long simavr may run instructions without looking around. It stops for timers anyway.
constexpr Cycles longest_stride = 1000;

Cpu& owner_of(const avr_t* avr) {
    return *static_cast<Cpu*>(avr->custom.data);
}

/// simavr reports a wild access and then carries it out, so every address needs to exist.
void widen(std::uint8_t*& memory, std::size_t used, std::size_t reach) {
    auto* wider = static_cast<std::uint8_t*>(std::calloc(reach, 1));
    if (wider == nullptr) {
        throw Failure("out of memory");
    }
    std::memcpy(wider, memory, used);
    std::free(std::exchange(memory, wider));
}

}  // namespace

void Cpu::Timer::set(Cycles when) {
    const auto ring = [](avr_t*, Cycles, void* timer) -> Cycles {
        static_cast<Timer*>(timer)->action_();
        return 0;
    };
    avr_cycle_timer_register(cpu_.avr_, when - std::min(when, cpu_.cycle()), ring, this);
}

Cpu::Cpu(const ArduinoBoard& board, int hz, Firmware firmware, Time origin)
    : clock_(origin, 1s, hz) {
    avr_global_logger_set(log);
    avr_ = avr_make_mcu_by_name(board.processor);
    if (avr_ == nullptr) {
        throw Failure(fmt::format("this simavr has no {}", board.processor));
    }
    avr_->custom.data = this;
    avr_init(avr_);
    avr_->frequency = hz;
    avr_->vcc = avr_->avcc = avr_->aref = 5000;
    avr_->run_cycle_limit = longest_stride;
    std::ranges::copy(firmware.flash, avr_->flash);
    widen(avr_->flash, avr_->flashend + 3, std::size_t{1} << 24);
    widen(avr_->data, avr_->ramend + 1, std::size_t{1} << 16);
    avr_eeprom_desc_t eeprom{firmware.eeprom.data(), 0,
                             static_cast<std::uint32_t>(firmware.eeprom.size())};
    avr_ioctl(avr_, AVR_IOCTL_EEPROM_SET, &eeprom);
    // Otherwise a low level on such a pin is polled in every cycle, even with its interrupt off.
    for (std::uint8_t line = 0; line < EXTINT_COUNT; ++line) {
        avr_extint_set_strict_lvl_trig(avr_, line, 0);
    }
    // simavr goes on to skip `cycles`. That must take no wall time, and not pass the stop.
    avr_->sleep = [](avr_t* avr, Cycles cycles) {
        const Cycles stop = owner_of(avr).stop_;
        avr->cycle -= cycles - std::min(cycles, stop - std::min(stop, avr->cycle));
    };
}

Cpu::~Cpu() {
    avr_terminate(avr_);
    std::free(avr_);
}

void Cpu::log(avr_t* avr, int level, const char* format, va_list /*arguments*/) {
    if (avr == nullptr || level != LOG_ERROR || !owner_of(avr).crash_.empty()) {
        return;
    }
    const auto says = [&](const char* words) { return std::strstr(format, words) != nullptr; };
    const char* deed = says("Invalid write")      ? "wrote outside the RAM"
                       : says("Invalid read")     ? "read outside the RAM"
                       : says("Invalid Opcode")   ? "met a word that is no instruction"
                       : avr->pc >= avr->flashend ? "ran past the end of its code"
                                                  : nullptr;
    if (deed != nullptr) {
        owner_of(avr).crash_ = fmt::format("it {}, at program address 0x{:x}", deed, avr->pc);
        avr->state = cpu_Crashed;
    }
}

Cpu::State Cpu::state() const {
    return avr_->state == cpu_Running || avr_->state == cpu_Sleeping ? State::running
           : avr_->state == cpu_Done                                 ? State::asleep_for_good
                                                                     : State::crashed;
}

void Cpu::run_until(Time time) {
    stop_ = clock_.index_after(time - 1ns);
    stop_timer_.set(stop_);
    if (avr_->interrupt_state > 0 && avr_->state == cpu_Running) {
        avr_service_interrupts(avr_);  // raised from outside, since the last run
    }
    while (avr_->cycle < stop_ && state() == State::running) {
        // The watchdog resets by putting another function here.
        if (avr_->run == avr_callback_run_raw) {
            avr_callback_run_raw(avr_);
        } else {
            take_reset();
        }
    }
}

void Cpu::take_reset() {
    avr_run(avr_);
    avr_->run_cycle_limit = longest_stride;
    stop_timer_.set(stop_);
    for (const auto& action : after_reset_) {
        action();
    }
}

void Cpu::on_read(int address, std::function<Byte()> read) {
    auto& hook = avr_->io[AVR_DATA_TO_IO(address)].r;
    hook.param = &readers_.emplace_back(std::move(read));
    hook.c = [](avr_t*, avr_io_addr_t, void* reader) {
        return (*static_cast<std::function<Byte()>*>(reader))();
    };
}

void Cpu::on_write(int address, std::function<void(Byte)> write) {
    auto& hook = avr_->io[AVR_DATA_TO_IO(address)].w;
    hook.param = &writers_.emplace_back(std::move(write));
    hook.c = [](avr_t*, avr_io_addr_t, Byte value, void* writer) {
        (*static_cast<std::function<void(Byte)>*>(writer))(value);
    };
}

void Cpu::after_write(int address, std::function<void()> action) {
    const auto hook = avr_->io[AVR_DATA_TO_IO(address)].w;
    on_write(address, [this, address, hook, action = std::move(action)](Byte value) {
        if (hook.c != nullptr) {
            hook.c(avr_, static_cast<avr_io_addr_t>(address), value, hook.param);
        } else {
            data(address) = value;
        }
        action();
    });
}

void Cpu::hold_flag(avr_int_vector_t& vector, bool up) {
    set(vector.raised, up);
    if (!up || get(vector.enable) == 0) {
        vector.pending = 0;
        return;
    }
    // A request that was withdrawn stays in simavr's short queue, so it is used again.
    const avr_int_pending_t& queue = avr_->interrupts.pending;
    for (unsigned i = queue.read; i != queue.write; i = (i + 1) % avr_int_pending_fifo_size) {
        if (queue.buffer[i] == &vector) {
            vector.pending = 1;
            return;
        }
    }
    avr_raise_interrupt(avr_, &vector);
}

}  // namespace vkit::avr
