#pragma once

#include <deque>
#include <map>

#include "emulator/traffic.hpp"
#include "scenario/scenario.hpp"

namespace vkit::scenario {

/// What a kit has said and no check has taken yet.
struct Inbox {
    struct Arrival {
        Time time{};
        Byte value = 0;
    };

    struct Warnings {
        std::int64_t count = 0;
        Warning latest;
    };

    void add(Time time, Byte value) {
        if (bytes.size() == limit::unread) {
            bytes.pop_front();
            overflowed = true;
        }
        bytes.push_back({time, value});
    }

    std::deque<Arrival> bytes;
    bool overflowed = false;
    /// Only codes whose count is above 0.
    std::map<WarningCode, Warnings> warnings;
};

/// Thrown when a part cannot go on, through no fault of the kit's.
class Skipped : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The kit that a part runs on, virtual or physical. Its clock starts at power-up.
class Target {
public:
    static constexpr std::size_t traffic_rows = 8;

    virtual ~Target() = default;

    virtual Time now() const = 0;
    virtual void run_until(Time limit) = 0;
    /// As run_until(), but returns as soon as there may be something new to check.
    virtual void run_to_news(Time limit) = 0;
    virtual void apply(const Input& input) = 0;
    /// The last few, oldest first.
    virtual std::vector<TrafficRow> traffic() const = 0;

    // A virtual kit has these.

    /// Null if there is no looking inside the kit.
    virtual const Board* board() const { return nullptr; }
    /// A copy of the kit, with an empty inbox.
    virtual std::unique_ptr<Target> fork() const { return nullptr; }
    virtual void snapshot(const std::string& /*name*/) {}
    virtual void restore(const std::string& /*name*/) {}

    // A physical kit has these.

    /// How far its timing may be off.
    virtual Duration slack() const { return {}; }
    /// How much longer the next wait for bytes may last, because a person has been asked to act.
    virtual Duration take_grace() { return {}; }
    virtual void set_baud(int /*rate*/) {}

    Inbox inbox;
};

}  // namespace vkit::scenario
