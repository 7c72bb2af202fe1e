#include "vkit/virtual_kit.hpp"

#include <algorithm>

#include "controllers/board.hpp"
#include "library/translation.hpp"

namespace vkit {
namespace {

Board board_named(std::string_view name, const std::vector<std::string>& assignments) {
    return with_standard_errors([&] {
        const Kit& kit = find_kit(name);
        return Board(kit, make_settings(kit.controller, assignments));
    });
}

}  // namespace

inline namespace api_v1 {

std::vector<std::uint8_t> bytes(std::string_view text) {
    return with_standard_errors([&] { return parse_bytes(text); });
}

struct VirtualKit::State : Observer {
    explicit State(Board powered) : board(std::move(powered)) {}

    void on_event(const Event& event) override {
        if (const auto* sent = event.as<ByteSent>()) {
            unread.push_back(sent->value);
        } else if (const auto* warning = event.as<Warning>()) {
            diagnostics.add(event.time, *warning);
        }
    }

    int index_of(int number) const {
        return index_of_number(number, board.switch_count(), "switch");
    }

    Board board;
    Bytes unread;
    DiagnosticList diagnostics;
};

VirtualKit::VirtualKit(std::string_view name, const std::vector<std::string>& settings)
    : state_(std::make_unique<State>(board_named(name, settings))) {}

VirtualKit::VirtualKit(const VirtualKit& other) : state_(std::make_unique<State>(*other.state_)) {}

VirtualKit& VirtualKit::operator=(const VirtualKit& other) {
    state_ = std::make_unique<State>(*other.state_);
    return *this;
}

VirtualKit::~VirtualKit() = default;

Time VirtualKit::now() const {
    return state_->board.now();
}

void VirtualKit::advance(Duration time) {
    state_->board.run_until(later_by(now(), time), *state_);
}

bool VirtualKit::advance_until_answered(Duration limit) {
    const Time deadline = later_by(now(), limit);
    Board& board = state_->board;
    while (board.host_is_waiting() && now() < deadline) {
        board.run_until(std::clamp(board.next_deadline(), now() + 1ns, deadline), *state_);
    }
    return !board.host_is_waiting();
}

void VirtualKit::send(const std::vector<std::uint8_t>& data) {
    state_->board.send(data);
}

std::vector<std::uint8_t> VirtualKit::read() {
    return std::exchange(state_->unread, {});
}

void VirtualKit::press(int number) {
    state_->board.set_contact(state_->index_of(number), true, *state_);
}

void VirtualKit::release(int number) {
    state_->board.set_contact(state_->index_of(number), false, *state_);
}

void VirtualKit::power_cycle() {
    state_->board.power_cycle(*state_);
}

int VirtualKit::switch_count() const {
    return state_->board.switch_count();
}

Glass VirtualKit::glass(int number) const {
    return glass_of(state_->board.screen(state_->index_of(number)));
}

bool VirtualKit::buzzing() const {
    return state_->board.buzzing();
}

std::vector<Diagnostic> VirtualKit::diagnostics() {
    return state_->diagnostics.take();
}

}  // namespace api_v1
}  // namespace vkit
