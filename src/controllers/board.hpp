#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "controllers/controller_spec.hpp"
#include "controllers/inspection.hpp"
#include "core/memory.hpp"
#include "core/observer.hpp"

namespace vkit {

class Machine;
struct PinChanges;
struct SpiBurst;

/// A kit: controller, switches and the serial wire to the host.
///
/// A board is a value. It has no thread, file or wall clock, and a copy is a snapshot. It is
/// deterministic: the same inputs at the same instants give the same events, however run_until() is
/// sliced. An input takes effect at now(), after everything else that happens at that instant.
///
/// Switches and units count from 0 here. On a multi-drop bus, switches count on through the units.
class Board {
public:
    /// Power has just been applied, at time 0. `storage` has one Memory for each unit, as storage()
    /// gave it; with none, the board starts blank. Throws InputError if it does not fit.
    explicit Board(const Kit& kit, const Settings& settings = {}, std::vector<Memory> storage = {});

    Board(const Board& other);
    Board(Board&& other) noexcept;
    Board& operator=(Board other) noexcept;
    ~Board();

    const Kit& kit() const { return *kit_; }
    const ControllerSpec& spec() const { return *spec_; }
    const Settings& settings() const { return settings_; }
    const FirmwareSpec& firmware() const { return spec().firmwares[settings_.firmware]; }
    /// From power-up to its 11.
    Duration boot_time() const { return firmware().boot_time.value_or(settings_.boot_time); }
    /// By then the first pictures are on the glass.
    Time booted_and_drawn() const { return boot_time() + 40ms; }
    int unit_count() const;
    int switches_per_unit() const;
    int switch_count() const { return switches_per_unit() * unit_count(); }
    const SwitchType& part(int index) const;
    /// Every command that the controller understands.
    std::span<const CommandSpec> commands() const { return spec().commands; }
    /// Keys in one row of a unit's panel.
    int columns() const;
    /// How many switches the unit's memory tells it to drive.
    int switches_in_use(int unit = 0) const;
    /// `command`, after whatever makes that unit listen.
    Bytes addressed_to(int unit, ByteSpan command) const;

    // Time.

    Time now() const { return now_; }
    /// Runs all that is due up to and at `limit`. An earlier limit does nothing.
    void run_until(Time limit, Observer& observer);
    /// Left alone, the board has no event and no lasting change of screen before this instant.
    Time next_deadline() const;

    // Inputs.

    /// Queues bytes on the host's side of the wire. They arrive at the baud rate.
    void send(ByteSpan bytes);
    void set_contact(int index, bool closed, Observer& observer);
    /// Storage, contacts and bytes on the host's side outlast the power.
    void set_power(bool on, Observer& observer);
    void power_cycle(Observer& observer);
    /// Drives the bare switch's SS: low when selected. Throws InputError on any other kit.
    void set_selected(bool selected, Observer& observer);
    /// Drive the bare switch's pins from now on, edge by edge. They throw as set_selected() does.
    void drive(const SpiBurst& burst, Observer& observer);
    void drive(const PinChanges& pins, Observer& observer);
    /// How long a chip erase takes from now on; with no time, as long as it usually does.
    void set_erase_time(std::optional<Duration> time);

    // The wire.

    int baud() const;
    /// Bytes from send() that have not yet arrived.
    std::size_t unsent() const;
    /// Bytes and changes from drive() that are still to come.
    std::size_t unplayed() const;
    /// Whether something the host sent is still on the wire, unread, being run or being answered. A
    /// command that only lacks bytes, and reports, do not count.
    bool host_is_waiting() const;

    // What there is to see.

    bool powered() const { return powered_; }
    Screen screen(int index) const;
    bool buzzing() const;
    /// The command whose bytes are coming in.
    std::optional<CommandRead> unfinished_command() const;
    std::vector<Signal> signals() const;
    std::vector<PropertyGroup> inspect() const;
    UnitState unit_state(int unit = 0) const;

    /// A unit's non-volatile memory. The bare switch's has size 0.
    const Memory& storage(int unit = 0) const;
    /// Every unit's, in the form that the constructor takes.
    std::vector<Memory> all_storage() const;
    /// Laid out like storage(): the bits that a write failed to set. Null if there is no erase
    /// rule.
    const Memory* stuck_bits() const;
    /// The addresses that hold something, in order.
    std::vector<StoredPage> pages(int unit = 0) const;

private:
    void check_select_line() const;
    void check_switch(int index) const;
    void check_unit(int unit) const;

    // Entries of the constant catalogue.
    const Kit* kit_;
    const ControllerSpec* spec_;

    Settings settings_;
    std::unique_ptr<Machine> machine_;
    Time now_{};
    bool powered_ = true;
};

}  // namespace vkit
