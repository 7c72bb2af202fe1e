#include "project/compile/s02/attribute_block.hpp"

namespace vkit::s02 {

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

}  // namespace vkit::s02
