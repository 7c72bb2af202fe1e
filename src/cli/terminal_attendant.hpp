#pragma once

#include "scenario/physical_kit.hpp"

namespace vkit {

/// The person who typed `vkit test --port`.
class TerminalAttendant final : public scenario::Attendant {
public:
    /// Asks only if standard input is a terminal.
    std::optional<bool> agrees(const std::string& question) override;
    void request(const std::string& action) override;
    bool says_done() override;
};

}  // namespace vkit
