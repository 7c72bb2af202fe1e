#pragma once

#include <set>

#include "scenario/physical_kit.hpp"

namespace vkit::scenario {

/// A physical kit for the length of one part.
class PhysicalTarget final : public Target {
public:
    explicit PhysicalTarget(PhysicalKit& kit)
        : kit_(&kit), line_(kit.line_), origin_(line_->now()) {}

    Time now() const override { return line_->now() - origin_; }
    void run_until(Time limit) override;
    void run_to_news(Time limit) override;
    void apply(const Input& input) override;
    std::vector<TrafficRow> traffic() const override;

    Duration slack() const override { return kit_->options_.slack; }
    Duration take_grace() override { return std::exchange(grace_, {}); }
    void set_baud(int rate) override { line_->set_baud(rate); }

    /// Leaves the 11 and the start addresses unread, and the clock counting from the start of the
    /// boot. Throws Failure.
    void reboot();
    /// From now on, bytes that would change the kit's memory need consent before they go out.
    void guard_memory();

    /// Lets go of the switches, and puts the power back on.
    void tidy_up();

private:
    bool would_write(ByteSpan bytes);
    void ask_attendant(const std::string& action);
    void log(TrafficRow::Kind kind, ByteSpan bytes);

    PhysicalKit* kit_;
    SerialLine* line_;
    Time origin_;
    Duration grace_{};
    std::deque<TrafficRow> traffic_;
    Time last_traffic_{};
    std::set<int> held_;
    bool powered_ = true;

    /// A virtual kit that gets each byte first, to find out what the byte would do.
    std::optional<Board> taster_;
    Time last_tasted_{};
};

}  // namespace vkit::scenario
