#include "scenario/virtual_target.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/error.hpp"
#include "media/files.hpp"

namespace vkit::scenario {

void VirtualTarget::run_until(Time limit) {
    hardware_.run_until(limit, *this);
}

void VirtualTarget::run_to_news(Time limit) {
    run_until(std::min(limit, std::max(hardware_.next_deadline(), now() + 1ns)));
}

void VirtualTarget::apply(const Input& input) {
    const auto* send = std::get_if<input::Send>(&input);
    if (send != nullptr && hardware_.unsent() + send->bytes.size() > limit::unsent) {
        throw Failure(fmt::format("more than {} MiB is waiting for the wire; let some time pass",
                                  limit::unsent / mebibyte));
    }
    hardware_.apply(input, *this);
}

std::vector<TrafficRow> VirtualTarget::traffic() const {
    std::vector<TrafficRow> rows;
    rows.reserve(traffic_rows);
    for (std::size_t i = event_count_ - std::min(event_count_, traffic_rows); i < event_count_;
         ++i) {
        rows.push_back(row_of(recent_[i % traffic_rows]));
    }
    return rows;
}

void VirtualTarget::snapshot(const std::string& name) {
    snapshots_.insert_or_assign(name, std::pair(hardware_, inbox));
}

void VirtualTarget::restore(const std::string& name) {
    std::tie(hardware_, inbox) = snapshots_.at(name);
    on_event({now(), 0, Note{"a snapshot is restored"}});
}

void VirtualTarget::on_event(const Event& event) {
    if (const auto* sent = event.as<ByteSent>()) {
        inbox.add(event.time, sent->value);
    } else if (makes_row(event)) {
        recent_[event_count_++ % traffic_rows] = event;
    }
    if (const auto* warning = event.as<Warning>()) {
        Inbox::Warnings& warnings = inbox.warnings[warning->code];
        warnings = {warnings.count + 1, *warning};
    }
}

}  // namespace vkit::scenario
