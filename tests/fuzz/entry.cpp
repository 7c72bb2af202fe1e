// libFuzzer's entry point. The environment variable VKIT_FUZZ names the target.
#include <algorithm>
#include <cstdlib>

#include "core/error.hpp"
#include "fuzz/targets.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace vkit::fuzz;
    static const Target target = [] {
        const char* name = std::getenv("VKIT_FUZZ");
        const auto targets = all_targets();
        const auto found = std::ranges::find(targets, name != nullptr ? name : "", &Target::name);
        require(found != targets.end(),
                "set VKIT_FUZZ to the name of a folder in tests/fuzz/cases");
        return *found;
    }();
    try {
        target.run({data, size});
    } catch (const vkit::InputError& refusal) {
        require(*refusal.what() != '\0', "a refusal gave no reason");
    }
    return 0;
}
