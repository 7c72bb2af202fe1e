#pragma once

#include <stdexcept>

namespace vkit {

/// Bad usage or unreadable input: exit status 2. The message names the cause.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A test, check, transfer or write that failed: exit status 1.
class Failure : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

}  // namespace vkit
