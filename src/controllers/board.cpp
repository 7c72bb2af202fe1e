#include "controllers/board.hpp"

#include <algorithm>

#include "controllers/machine.hpp"
#include "core/error.hpp"
#include "devices/spi_player.hpp"

namespace vkit {

Board::Board(const Kit& kit, const Settings& settings, std::vector<Memory> storage)
    : kit_(&kit), spec_(&kit.spec()), settings_(settings) {
    if (!storage.empty() && std::ssize(storage) != unit_count()) {
        throw InputError("the stored memory is for " + std::to_string(storage.size()) +
                         " units, but the bus has " + std::to_string(unit_count()));
    }
    machine_ = spec().make_machine(kit, settings, std::move(storage));
}

Board::Board(const Board& other)
    : kit_(other.kit_),
      spec_(other.spec_),
      settings_(other.settings_),
      machine_(other.machine_->clone()),
      now_(other.now_),
      powered_(other.powered_) {}

Board::Board(Board&& other) noexcept = default;
Board::~Board() = default;

Board& Board::operator=(Board other) noexcept {
    kit_ = other.kit_;
    spec_ = other.spec_;
    settings_ = other.settings_;
    machine_ = std::move(other.machine_);
    now_ = other.now_;
    powered_ = other.powered_;
    return *this;
}

int Board::unit_count() const {
    return spec().has_multi_drop ? settings_.units : 1;
}

int Board::switches_per_unit() const {
    const auto grid = machine_->key_grid();
    return grid ? grid->count() : static_cast<int>(kit_->parts.size());
}

const SwitchType& Board::part(int index) const {
    check_switch(index);
    const auto grid = machine_->key_grid();
    return grid ? *grid->type : *kit_->parts[index];
}

int Board::columns() const {
    const auto grid = machine_->key_grid();
    return grid ? grid->columns : switch_count();
}

int Board::switches_in_use(int unit) const {
    check_unit(unit);
    return machine_->switches_in_use(unit).value_or(switches_per_unit());
}

Bytes Board::addressed_to(int unit, ByteSpan command) const {
    check_unit(unit);
    Bytes wire = machine_->selection(unit);
    append(wire, command);
    return wire;
}

void Board::run_until(Time limit, Observer& observer) {
    limit = std::min(limit, end_of_time);
    if (limit >= now_) {
        Outputs out(observer, now_);
        machine_->run_until(limit, out);
        now_ = limit;
    }
}

Time Board::next_deadline() const {
    return machine_->next_deadline(now_);
}

void Board::send(ByteSpan bytes) {
    machine_->send(now_, bytes);
}

void Board::set_contact(int index, bool closed, Observer& observer) {
    check_switch(index);
    Outputs out(observer, now_);
    machine_->set_contact(index, closed, out);
}

void Board::set_power(bool on, Observer& observer) {
    if (std::exchange(powered_, on) != on) {
        Outputs out(observer, now_);
        out.emit(Note{on ? "power on" : "power off"});
        machine_->set_power(on, out);
    }
}

void Board::power_cycle(Observer& observer) {
    set_power(false, observer);
    set_power(true, observer);
}

void Board::set_selected(bool selected, Observer& observer) {
    check_select_line();
    Outputs out(observer, now_);
    machine_->set_selected(selected, out);
}

void Board::drive(const SpiBurst& burst, Observer& observer) {
    check_select_line();
    machine_->spi_player()->add(now_, burst);
    run_until(now_, observer);
}

void Board::drive(const PinChanges& pins, Observer& observer) {
    check_select_line();
    machine_->spi_player()->add(now_, pins);
    run_until(now_, observer);
}

void Board::set_erase_time(std::optional<Duration> time) {
    machine_->set_erase_time(time);
}

int Board::baud() const {
    return machine_->baud();
}

std::size_t Board::unsent() const {
    return machine_->unsent();
}

std::size_t Board::unplayed() const {
    return machine_->unplayed();
}

bool Board::host_is_waiting() const {
    return machine_->host_is_waiting();
}

Screen Board::screen(int index) const {
    check_switch(index);
    return machine_->screen(index);
}

bool Board::buzzing() const {
    return machine_->buzzing();
}

std::optional<CommandRead> Board::unfinished_command() const {
    return machine_->unfinished_command();
}

std::vector<Signal> Board::signals() const {
    return machine_->signals();
}

UnitState Board::unit_state(int unit) const {
    check_unit(unit);
    UnitState state = machine_->unit_state(unit);
    if (!powered_) {
        state.conditions.clear();
    }
    return state;
}

std::vector<PropertyGroup> Board::inspect() const {
    return machine_->inspect(now_);
}

const Memory& Board::storage(int unit) const {
    check_unit(unit);
    return machine_->storage(unit);
}

std::vector<Memory> Board::all_storage() const {
    std::vector<Memory> memories;
    memories.reserve(unit_count());
    for (int unit = 0; unit < unit_count(); ++unit) {
        memories.push_back(storage(unit));
    }
    return memories;
}

const Memory* Board::stuck_bits() const {
    return machine_->stuck_bits();
}

std::vector<StoredPage> Board::pages(int unit) const {
    check_unit(unit);
    return machine_->pages(unit);
}

void Board::check_select_line() const {
    if (!spec().has_select_line) {
        throw InputError("only the " + controllers_that(&ControllerSpec::has_select_line) +
                         " kit has an SS line for the host to drive");
    }
}

void Board::check_switch(int index) const {
    if (index < 0 || index >= switch_count()) {
        throw InputError("there is no switch " + std::to_string(std::int64_t{index} + 1) +
                         "; this kit has 1 to " + std::to_string(switch_count()));
    }
}

void Board::check_unit(int unit) const {
    if (unit < 0 || unit >= unit_count()) {
        throw InputError("there is no unit " + std::to_string(std::int64_t{unit} + 1) +
                         "; this bus has 1 to " + std::to_string(unit_count()));
    }
}

}  // namespace vkit
