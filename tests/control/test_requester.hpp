#pragma once

#include <nlohmann/json.hpp>

#include "bench/test_bench.hpp"
#include "control/method.hpp"

namespace vkit::test {

/// A test bench that is driven by control methods.
class TestRequester : public TestBench, public Requester {
public:
    using TestBench::ask;
    using TestBench::TestBench;

    void with_bench(const std::function<void(Bench&)>& task) override {
        task(bench);
        bench.flush();
    }
    void subscribe(const std::optional<std::vector<TrafficRow::Kind>>& /*kinds*/) override {}

    Json call(std::string_view method, const Json& params = {}) {
        return find_method(method).call(*this, params);
    }
};

}  // namespace vkit::test
