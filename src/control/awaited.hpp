#pragma once

#include <memory>
#include <string>

#include "control/method.hpp"
#include "emulator/save_state.hpp"

namespace vkit {

/// What one call of `wait_for` waits for.
class Awaited {
public:
    virtual ~Awaited() = default;

    // On the emulator's thread.

    /// Whether the wait is over. It is not asked again after a yes.
    virtual bool has_come(Emulator& emulator) = 0;
    /// Whether it can come and go, so that it must be looked for at each of the kit's deadlines.
    virtual bool fleeting() const { return false; }
    /// Whether it has come as far as was asked, so that the timeout is no failure.
    virtual bool suffices() const { return false; }

    // On the requester's.

    /// Says what was expected and what was there at the `last` look. Empty if it has updated a
    /// picture instead.
    virtual std::string give_up(const SaveState& last) = 0;
};

// These throw InputError for what can never come.
std::unique_ptr<Awaited> awaited_screen(Requester& requester, const Params& params);
std::unique_ptr<Awaited> awaited_command(Requester& requester, const Params& params);
std::unique_ptr<Awaited> awaited_quiet(Duration time);

}  // namespace vkit
