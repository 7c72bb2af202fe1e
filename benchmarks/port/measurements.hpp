// Each prints its figures beside their targets, and returns whether those were met.
#pragma once

#include <string>

#include "core/time.hpp"

namespace vkit::bench {

struct Plan {
    std::string program;
    /// For each measurement that runs in real time.
    Duration duration = 5s;
};

bool measure_round_trip(const Plan& plan);
bool measure_lateness(const Plan& plan);
bool measure_drift(const Plan& plan);
bool measure_start(const Plan& plan);
bool measure_load(const Plan& plan);

}  // namespace vkit::bench
