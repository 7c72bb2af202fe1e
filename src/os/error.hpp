#pragma once

#include "core/error.hpp"

namespace vkit::os {

/// What the system refused. The message is the bare cause, such as "Permission denied": the caller
/// knows what it was doing, and says so.
class Error : public Failure {
public:
    using Failure::Failure;
};

}  // namespace vkit::os
