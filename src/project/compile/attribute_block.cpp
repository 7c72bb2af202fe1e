#include "project/compile/attribute_block.hpp"

#include <algorithm>
#include <cstdlib>

#include "controllers/c1603/protocol.hpp"
#include "controllers/kits/model.hpp"

namespace vkit {

TimerPair factor_timers(int count) {
    TimerPair best{1, 1};
    for (int second = 1; second <= 255; ++second) {
        const TimerPair pair{std::clamp((count + second / 2) / second, 1, 255), second};
        if (std::abs(pair.product() - count) < std::abs(best.product() - count)) {
            best = pair;
        }
    }
    return best;
}

Bytes HostBlock::encode() const {
    Bytes bytes{high_byte(end), low_byte(end), low_byte(timers.first), low_byte(timers.second)};
    for (const int address : {press[0], press[1], jump[0], jump[1]}) {
        append(bytes, std::array{high_byte(address), low_byte(address)});
    }
    append(bytes, std::array{backlight.on, backlight.off});
    return bytes;
}

Bytes setup_block(int second_start, int level) {
    constexpr std::size_t reserved = 11;
    Bytes bytes{high_byte(second_start), low_byte(second_start), low_byte(level)};
    bytes.resize(bytes.size() + reserved);
    return bytes;
}

int default_level(Controller controller) {
    return controller == Controller::c1603 ? c1603::max_brightness
                                           : kits::model_of(controller).default_level;
}

}  // namespace vkit
