#include <array>

#include "host/dialects/c1603.hpp"
#include "host/dialects/s02.hpp"

namespace vkit {

std::span<const Dialect* const> all_dialects() {
    static const std::array all{&s02::dialect(Controller::s02g1), &s02::dialect(Controller::s0205),
                                &c1603::dialect()};
    return all;
}

}  // namespace vkit
