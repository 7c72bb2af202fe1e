#pragma once

#include "host/dialect.hpp"

namespace vkit::s02 {

/// The S02G1's or the S0205's. An attribute block starts with its own address.
const Dialect& dialect(Controller controller);

}  // namespace vkit::s02
