#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "emulator/traffic.hpp"
#include "emulator/view.hpp"

namespace vkit {

/// The outcome of one Remote::call().
struct CallResult {
    /// What call() returned.
    std::uint64_t id = 0;
    std::string method;
    /// Empty if the call succeeded.
    std::string error;
    /// What would get past the error.
    Offer offer = Offer::none;
    /// The result, as JSON text.
    std::string result;
};

/// What has happened since the last Remote::take_update().
struct Update {
    /// Never null. It is the same object as last time if nothing has changed.
    std::shared_ptr<const View> view;
    /// The newest few thousand; `rows_dropped` counts any before them.
    std::vector<TrafficRow> rows;
    std::size_t rows_dropped = 0;
    std::vector<CallResult> results;
    /// The session has ended, by a signal, `quit` or an error. The window should close.
    bool ended = false;
};

/// A running kit as a client on another thread sees it. No call waits for the kit, and the kit
/// never waits for the client.
class Remote {
public:
    virtual ~Remote() = default;

    /// Sends a request of the control protocol (docs/control.md). Requests run in order, and each
    /// has its CallResult in a later update. `params` is a JSON object, or null for none.
    virtual std::uint64_t call(const std::string& method, const nlohmann::json& params) = 0;

    /// `wake` is called, on the kit's thread, when take_update() has something new: once until that
    /// is taken, and never for time passing alone. After on_update({}) it is not called again.
    virtual void on_update(std::function<void()> wake) = 0;

    virtual Update take_update() = 0;

    /// Asks for a new view although nothing has changed, to show the clock or a timer.
    virtual void refresh() = 0;
};

}  // namespace vkit
