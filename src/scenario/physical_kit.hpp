#pragma once

#include <functional>

#include "client/serial_client.hpp"
#include "scenario/runner.hpp"

namespace vkit::scenario {

/// The person beside a physical kit.
class Attendant {
public:
    virtual ~Attendant() = default;

    /// Empty if there is nobody to ask.
    virtual std::optional<bool> agrees(const std::string& question) = 0;
    virtual void request(const std::string& action) = 0;
    /// Whether the person has said that the latest request is done. It does not wait.
    virtual bool says_done() = 0;
};

struct PhysicalOptions {
    /// What the kit must be. Only the bare switch, which cannot answer, is taken on trust.
    std::optional<Controller> controller;
    /// Consent, given beforehand.
    bool erase = false;
    bool unattended = false;
    Duration slack = 100ms;
    /// If set, this works the switches and the power in the attendant's place.
    std::function<void(const Input&)> remote_hands;
};

class PhysicalTarget;

/// A kit on a serial line, which runs one part after another in real time.
class PhysicalKit {
public:
    /// Finds out what is on the line, and which firmware it follows. Throws Failure.
    PhysicalKit(SerialLine& line, Attendant& attendant, PhysicalOptions options);

    Controller controller() const { return model_.kit().controller; }
    /// A blank virtual kit with its controller and firmware.
    const Board& model() const { return model_; }

    /// Brings the kit to the part's starting state, and runs the part.
    Outcome run(const Plan& plan, const RunContext& context);

private:
    friend class PhysicalTarget;

    void check_can_run(const Plan& plan) const;
    void get_consent();
    void prepare(const Plan& plan, PhysicalTarget& target);
    void fill_memory(const Plan& plan);

    SerialLine* line_;
    Attendant* attendant_;
    PhysicalOptions options_;
    Board model_;
    std::optional<bool> consent_;
};

}  // namespace vkit::scenario
