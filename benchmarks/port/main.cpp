// Measures a vkit program from outside, as its host sees it. Exits 1 if a target is missed.

#include <algorithm>
#include <array>
#include <cstdio>
#include <vector>

#include "core/error.hpp"
#include "measurements.hpp"

namespace vkit::bench {
namespace {

struct Measurement {
    std::string_view name;
    bool (*run)(const Plan&);
};

constexpr std::array<Measurement, 5> measurements{{{"round-trip", measure_round_trip},
                                                   {"lateness", measure_lateness},
                                                   {"drift", measure_drift},
                                                   {"start", measure_start},
                                                   {"load", measure_load}}};

constexpr const char* usage =
    "usage: bench_port VKIT [--duration 5s] [round-trip] [lateness] [drift] [start] [load]";

bool run_benchmarks(const std::vector<std::string>& words) {
    if (words.empty() || words.front().starts_with('-')) {
        throw InputError(usage);
    }
    Plan plan{words.front()};
    std::vector<Measurement> chosen;
    for (std::size_t index = 1; index < words.size(); ++index) {
        const auto named = std::ranges::find(measurements, words[index], &Measurement::name);
        if (named != measurements.end()) {
            chosen.push_back(*named);
        } else if (words[index] == "--duration" && index + 1 < words.size()) {
            plan.duration = parse_duration(words[++index]);
        } else {
            throw InputError(usage);
        }
    }
    if (chosen.empty()) {
        chosen.assign(measurements.begin(), measurements.end());
    }

    bool all_met = true;
    for (const Measurement& measurement : chosen) {
        all_met = measurement.run(plan) && all_met;
    }
    return all_met;
}

}  // namespace
}  // namespace vkit::bench

int main(int count, char** words) {
    try {
        return vkit::bench::run_benchmarks({words + 1, words + count}) ? 0 : 1;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "bench_port: %s\n", error.what());
        return 2;
    }
}
