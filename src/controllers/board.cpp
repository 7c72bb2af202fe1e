#include "controllers/board.hpp"

#include <algorithm>

#include "controllers/bare_switch.hpp"
#include "controllers/c1603/c1603.hpp"
#include "controllers/kits/kit_machine.hpp"
#include "controllers/machine.hpp"
#include "core/error.hpp"

namespace vkit {
namespace {

std::unique_ptr<Machine> make_machine(const Kit& kit, const Settings& settings,
                                      std::vector<Memory> storage) {
    switch (kit.controller) {
    case Controller::s02g1:
    case Controller::s0205:
        return kits::make_machine(kit, settings, std::move(storage));
    case Controller::c1603:
        return c1603::make_machine(settings, std::move(storage));
    case Controller::spi64x32:
        break;
    }
    return bare_switch::make_machine();
}

}  // namespace

Board::Board(const Kit& kit, const Settings& settings, std::vector<Memory> storage)
    : kit_(&kit), settings_(settings) {
    if (!storage.empty() && std::ssize(storage) != unit_count()) {
        throw InputError("the stored memory is for " + std::to_string(storage.size()) +
                         " units, but the bus has " + std::to_string(unit_count()));
    }
    machine_ = make_machine(kit, settings, std::move(storage));
}

Board::Board(const Board& other)
    : kit_(other.kit_),
      settings_(other.settings_),
      machine_(other.machine_->clone()),
      now_(other.now_),
      powered_(other.powered_) {}

Board::Board(Board&& other) noexcept = default;
Board::~Board() = default;

Board& Board::operator=(Board other) noexcept {
    kit_ = other.kit_;
    settings_ = other.settings_;
    machine_ = std::move(other.machine_);
    now_ = other.now_;
    powered_ = other.powered_;
    return *this;
}

int Board::unit_count() const {
    return kit_->controller == Controller::c1603 ? settings_.units : 1;
}

int Board::switch_count() const {
    return static_cast<int>(kit_->parts.size()) * unit_count();
}

const Part& Board::part(int index) const {
    check_switch(index);
    if (kit_->controller == Controller::c1603 && settings_.bicolour) {
        return bicolour_logic_board_switch();
    }
    return *kit_->parts[index % kit_->parts.size()];
}

std::span<const CommandSpec> Board::commands() const {
    switch (kit_->controller) {
    case Controller::s02g1:
    case Controller::s0205:
        return kits::commands(kit_->controller).specs();
    case Controller::c1603:
        return c1603::commands().specs();
    case Controller::spi64x32:
        break;
    }
    return bare_switch::commands();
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
    if (kit_->controller != Controller::spi64x32) {
        throw InputError("only the spi64x32 kit has an SS line for the host to drive");
    }
    Outputs out(observer, now_);
    machine_->set_selected(selected, out);
}

void Board::set_erase_time(Duration time) {
    machine_->set_erase_time(time);
}

int Board::baud() const {
    return machine_->baud();
}

std::size_t Board::unsent() const {
    return machine_->unsent();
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
