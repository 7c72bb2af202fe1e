#pragma once

#include "scenario/target.hpp"

namespace vkit::scenario {

class VirtualTarget : public Target, private Observer {
public:
    explicit VirtualTarget(FaultyBoard hardware) : hardware_(std::move(hardware)) {}

    Time now() const override { return hardware_.now(); }
    void run_until(Time limit) override;
    void run_to_news(Time limit) override;
    void apply(const Input& input) override;
    std::vector<TrafficRow> traffic() const override;

    const Board* board() const override { return &hardware_.board(); }
    std::unique_ptr<Target> fork() const override {
        return std::make_unique<VirtualTarget>(hardware_);
    }
    void snapshot(const std::string& name) override;
    void restore(const std::string& name) override;

private:
    void on_event(const Event& event) override;

    FaultyBoard hardware_;
    /// A ring, whose oldest entry is the next to be overwritten.
    std::array<Event, traffic_rows> recent_;
    std::size_t event_count_ = 0;
    std::map<std::string, std::pair<FaultyBoard, Inbox>> snapshots_;
};

}  // namespace vkit::scenario
