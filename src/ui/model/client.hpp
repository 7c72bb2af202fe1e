#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "session/remote.hpp"
#include "ui/model/notices.hpp"
#include "ui/model/traffic_log.hpp"

namespace vkit::ui {

/// The window's side of a running kit: its requests go out here, and all that it shows comes in.
class Client {
public:
    struct Parameter {
        const char* name = "";
        std::variant<bool, std::int64_t, double, std::string, std::vector<std::string>> value;
    };
    using Parameters = std::vector<Parameter>;
    using Outcome = std::function<void(const CallResult&)>;

    explicit Client(Remote& remote);

    /// An error becomes a notice, and so does `news` after a success.
    void call(const std::string& method, const Parameters& parameters = {},
              const std::string& news = "");
    void call_then(const std::string& method, const Parameters& parameters, Outcome outcome);
    void send(ByteSpan bytes) { call("send", {{"hex", to_hex(bytes)}, {"from", "window"}}); }
    /// Whether the view does not yet reflect some request for this method.
    bool awaits(std::string_view method) const;

    /// Takes in what has happened. References from the accessors below last until the next call.
    void update();
    bool ended() const { return ended_; }

    const std::shared_ptr<const View>& view() const { return view_; }
    const Board& board() const { return view_->board; }
    const EmulatorStatus& status() const { return view_->status; }
    /// How many times as tall as it is wide a pixel of the glass is.
    float pixel_shape() const {
        const Millimetres pitch = board().part(0).pixel_pitch;
        return pitch.height / pitch.width;
    }
    /// An address as the controller's manual writes it.
    std::string address_text(int address) const { return board().spec().address_text(address); }
    /// The project's name for an address, or "".
    std::string_view screen_name(int address) const;

    /// The stored addresses that a unit's switches show, in their order.
    std::vector<int> addresses_shown(int unit) const;
    /// The same object for as long as the unit's storage is unchanged.
    std::shared_ptr<const std::vector<StoredPage>> pages(int unit);

    TrafficLog traffic;
    Notices notices;

private:
    struct Pending {
        std::string method;
        Outcome outcome;
    };

    void take_view(std::shared_ptr<const View> view);

    Remote& remote_;
    std::shared_ptr<const View> view_;
    std::map<std::uint64_t, Pending> pending_;
    std::map<int, std::shared_ptr<const std::vector<StoredPage>>> pages_;
    bool ended_ = false;
};

}  // namespace vkit::ui
