#include "scenario/physical_target.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "controllers/protocol.hpp"
#include "scenario/meanings.hpp"

namespace vkit::scenario {
namespace {

constexpr Duration longest_reboot = 3s;
constexpr Duration attendant_patience = 60s;

class WriteWatch : public Observer {
public:
    void on_event(const Event& event) override {
        if (const auto* command = event.as<CommandRead>()) {
            seen = seen || command->effect() == CommandSpec::Effect::writes || command->wipes();
        }
    }

    bool seen = false;
};

}  // namespace

void PhysicalTarget::run_until(Time limit) {
    do {
        run_to_news(limit);
    } while (now() < limit);
}

void PhysicalTarget::run_to_news(Time limit) {
    const Bytes bytes = line_->read(std::max(limit - now(), 0ns));
    const Time time = now();
    for (const Byte byte : bytes) {
        inbox.add(time, byte);
    }
    log(TrafficRow::Kind::reply, bytes);
}

void PhysicalTarget::apply(const Input& input) {
    if (const auto* bytes = std::get_if<input::Send>(&input)) {
        if (taster_ && would_write(bytes->bytes)) {
            kit_->get_consent();
            taster_.reset();
        }
        log(TrafficRow::Kind::command, bytes->bytes);
        line_->write(bytes->bytes);
        return;
    }
    std::string action = "Switch the kit off and on again";
    if (const auto* touch = std::get_if<input::Touch>(&input)) {
        action = fmt::format("{} switch {}", touch->closed ? "Press and hold" : "Release",
                             touch->index + 1);
        if (touch->closed ? !held_.insert(touch->index).second : held_.erase(touch->index) == 0) {
            return;
        }
    } else {
        const auto* power = std::get_if<input::Power>(&input);
        powered_ = power == nullptr || power->on;
        if (power != nullptr) {
            action = powered_ ? "Switch the kit on" : "Switch the kit off";
        }
    }
    if (kit_->options_.remote_hands) {
        kit_->options_.remote_hands(input);
    } else {
        ask_attendant(action);
    }
}

void PhysicalTarget::ask_attendant(const std::string& action) {
    constexpr Duration glance = 20ms;
    run_to_news(now());
    const std::size_t unread = inbox.bytes.size();
    const Time deadline = now() + attendant_patience;
    kit_->attendant_->request(action);
    while (inbox.bytes.size() == unread) {
        if (kit_->attendant_->says_done()) {
            return;
        }
        if (now() >= deadline) {
            kit_->options_.unattended = true;
            throw Failure(fmt::format("the kit sent nothing, and nobody pressed Enter, within {}",
                                      format_duration(attendant_patience)));
        }
        run_to_news(now() + glance);
    }
    // The bytes may be an animation's, with the person still to come.
    grace_ = attendant_patience;
}

void PhysicalTarget::tidy_up() {
    if (!powered_) {
        apply(input::Power{true});
    }
    while (!held_.empty()) {
        apply(input::Touch{*held_.begin(), false});
    }
}

void PhysicalTarget::reboot() {
    inbox = {};
    line_->write(std::array{protocol::reboot});
    const Time deadline = now() + longest_reboot + slack();
    const auto find_ready = [&] {
        return std::ranges::find(inbox.bytes, protocol::ready, &Inbox::Arrival::value);
    };
    while (find_ready() == inbox.bytes.end()) {
        if (now() >= deadline) {
            throw Failure(
                fmt::format("the kit sent no {:02X} after the reboot command", protocol::ready));
        }
        run_to_news(deadline);
    }
    const Time boot_start = find_ready()->time - kit_->model_.boot_time();
    // The kit was quiet, so an address that comes before the 11 is the boot's.
    const auto is_of_boot = [&](Byte byte) {
        const ReportSpec* report = kit_->model_.spec().report_starting_with(byte);
        return byte == protocol::ready || (report != nullptr && report->has_address);
    };
    inbox.bytes.erase(inbox.bytes.begin(),
                      std::ranges::find_if(inbox.bytes, is_of_boot, &Inbox::Arrival::value));
    origin_ += boot_start;
    traffic_.clear();
    for (Inbox::Arrival& unread : inbox.bytes) {
        unread.time -= boot_start;
        log(TrafficRow::Kind::reply, {&unread.value, 1});
    }
}

void PhysicalTarget::guard_memory() {
    Observer nobody;
    taster_.emplace(kit_->model_).run_until(2 * kit_->model_.boot_time(), nobody);
    last_tasted_ = line_->now();
}

bool PhysicalTarget::would_write(ByteSpan bytes) {
    WriteWatch watch;
    taster_->run_until(taster_->now() + (line_->now() - last_tasted_), watch);
    last_tasted_ = line_->now();
    const Memory before = taster_->storage();
    taster_->send(bytes);
    // A copy runs on, through any boot, so that the taster keeps the physical kit's timing.
    Board ahead = *taster_;
    do {
        ahead.run_until(ahead.now() + 2 * ahead.boot_time(), watch);
    } while (ahead.host_is_waiting());
    // A write counts even if it changes nothing here: the physical kit holds other data.
    return watch.seen || !ahead.storage().shares_all_pages(before);
}

void PhysicalTarget::log(TrafficRow::Kind kind, ByteSpan bytes) {
    constexpr Duration gap_between_rows = 3ms;
    constexpr std::size_t longest_row = 1024;
    if (bytes.empty()) {
        return;
    }
    if (traffic_.empty() || traffic_.back().kind != kind || kind == TrafficRow::Kind::command ||
        now() - last_traffic_ > gap_between_rows || traffic_.back().wire.size() > longest_row) {
        traffic_.push_back({.time = now(), .kind = kind});
    }
    if (traffic_.size() > traffic_rows) {
        traffic_.pop_front();
    }
    append(traffic_.back().wire, bytes);
    last_traffic_ = now();
}

std::vector<TrafficRow> PhysicalTarget::traffic() const {
    std::vector<TrafficRow> rows(traffic_.begin(), traffic_.end());
    for (TrafficRow& row : rows) {
        if (row.to_host()) {
            row.meaning = meaning_of(Pattern(row.wire.begin(), row.wire.end()), kit_->controller(),
                                     kit_->model_.settings());
        }
    }
    return rows;
}

}  // namespace vkit::scenario
