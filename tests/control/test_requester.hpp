#pragma once

#include <nlohmann/json.hpp>

#include "control/method.hpp"
#include "emulator/test_emulator.hpp"

namespace vkit::test {

/// A test bench that is driven by control methods.
class TestRequester : public TestEmulator, public Requester {
public:
    using TestEmulator::ask;
    using TestEmulator::TestEmulator;

    void with_emulator(const std::function<void(Emulator&)>& task) override {
        task(emulator);
        emulator.flush();
    }
    void subscribe(const std::optional<std::vector<TrafficRow::Kind>>& /*kinds*/) override {}

    Json call(std::string_view method, const Json& params = {}) {
        return find_method(method).call(*this, params);
    }
};

}  // namespace vkit::test
