#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "controllers/catalogue.hpp"
#include "controllers/inspection.hpp"
#include "core/memory.hpp"
#include "core/observer.hpp"

namespace vkit {

class SpiPlayer;

/// A unit's switches, where settings choose them.
struct KeyGrid {
    const SwitchType* type = nullptr;
    int rows = 0;
    int columns = 0;

    int count() const { return rows * columns; }
};

/// What each kind of board implements. Board, which wraps one, documents these and has checked
/// their arguments. Board also keeps the clock: `out.now` is the present instant.
class Machine {
public:
    virtual ~Machine() = default;
    virtual std::unique_ptr<Machine> clone() const = 0;

    virtual void run_until(Time limit, Outputs& out) = 0;
    virtual Time next_deadline(Time now) const = 0;

    virtual void send(Time now, ByteSpan bytes) = 0;
    virtual std::size_t unsent() const = 0;
    virtual int baud() const = 0;
    virtual bool host_is_waiting() const = 0;

    virtual void set_contact(int index, bool closed, Outputs& out) = 0;
    /// Called only to change the state.
    virtual void set_power(bool on, Outputs& out) = 0;
    virtual void set_selected(bool /*selected*/, Outputs& /*out*/) {}
    /// Only on a board that has an SS line.
    virtual SpiPlayer* spi_player() { return nullptr; }
    virtual std::size_t unplayed() const { return 0; }
    virtual void set_erase_time(std::optional<Duration> /*time*/) {}

    /// Empty if the switches are those of the kit's entry in the catalogue, in one row.
    virtual std::optional<KeyGrid> key_grid() const { return std::nullopt; }
    virtual std::optional<int> switches_in_use(int /*unit*/) const { return std::nullopt; }
    virtual Bytes selection(int /*unit*/) const { return {}; }

    virtual Screen screen(int index) const = 0;
    virtual bool buzzing() const { return false; }
    virtual std::optional<CommandRead> unfinished_command() const = 0;
    virtual std::vector<Signal> signals() const = 0;
    virtual std::vector<PropertyGroup> inspect(Time now) const = 0;
    virtual UnitState unit_state(int unit) const = 0;

    virtual const Memory& storage(int unit) const = 0;
    virtual const Memory* stuck_bits() const { return nullptr; }
    virtual std::vector<StoredPage> pages(int /*unit*/) const { return {}; }
};

}  // namespace vkit
