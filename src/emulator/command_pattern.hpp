#pragma once

#include <string>

#include "controllers/controller_spec.hpp"

namespace vkit {

/// Commands as a user picks them out: by name, or by the bytes that they start with.
class CommandPattern {
public:
    /// Throws InputError.
    CommandPattern(const ControllerSpec& controller, const std::string& text);

    /// `spec` is null for a command that the kit did not recognise.
    bool fits(const CommandSpec* spec, ByteSpan wire) const;
    /// "27 4E", or the name in quotes.
    std::string str() const;

private:
    std::string name_;
    Bytes start_;
};

}  // namespace vkit
