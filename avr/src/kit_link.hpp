#pragma once

#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "core/bytes.hpp"
#include "core/time.hpp"
#include "os/channel.hpp"

namespace vkit::avr {

/// The simulator's side of the control protocol. Every call throws KitGone once the kit has
/// stopped, and InputError if it refuses.
class KitLink {
public:
    struct KitGone {};

    struct News {
        Time time{};
        bool jumped = false;
        std::vector<std::pair<Time, Byte>> bytes;
        std::vector<std::pair<Time, bool>> contact;
    };

    /// Throws InputError if no kit listens there.
    explicit KitLink(const std::string& path);

    std::string kit_name();
    void attach();
    News sync(Time time, const std::string& inputs, bool real_time);
    /// Whether the kit has a window.
    bool detach();
    void wait_until_gone();

private:
    nlohmann::json call(std::string_view method, std::string_view params = "");

    std::unique_ptr<os::Channel> channel_;
    std::string buffer_ = std::string(std::size_t{1} << 16, '\0');
};

}  // namespace vkit::avr
