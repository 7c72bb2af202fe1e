#pragma once

#include <cstddef>
#include <string_view>

namespace vkit {

/// Follows a transfer, stage by stage. This base class shows nothing.
class Progress {
public:
    virtual ~Progress() = default;

    /// `work` is in units that take about equally long. A stage may end before all is done.
    virtual void begin(std::string_view /*stage*/, std::size_t /*work*/) {}
    virtual void advance(std::size_t /*work*/) {}
};

}  // namespace vkit
