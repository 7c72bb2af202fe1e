#pragma once

#include <gmock/gmock.h>

#include "project/validate.hpp"
#include "scenario/suite.hpp"
#include "support/paths.hpp"

namespace vkit::scenario {

using testing::HasSubstr;

/// Loading a demo is slow without optimisation, so each is loaded once.
inline const std::vector<Memory>& demo_storage(const Kit& kit) {
    static std::map<std::string_view, std::vector<Memory>> loaded;
    std::vector<Memory>& storage = loaded[kit.controller.name];
    if (storage.empty()) {
        storage = validate(load_demo(kit)).storage;
    }
    return storage;
}

/// Runs scenarios from a scratch folder.
class ScenarioTest : public testing::Test {
protected:
    std::vector<Outcome> run_path(const std::filesystem::path& path) {
        Suite suite({path}, {update, folder.path() / "pictures"});
        return suite.errors().empty() ? suite.run([](const Outcome&) {}, physical) : suite.errors();
    }

    /// The outcome of the first part of "a.vks".
    Outcome run(std::string_view text) { return run_path(folder.write("a.vks", text)).at(0); }

    /// Every message, without the folder's name: nothing if all parts pass.
    std::string complaints(const std::vector<Outcome>& outcomes) const {
        std::string text = outcomes.empty() ? "nothing ran" : "";
        for (const Outcome& outcome : outcomes) {
            text += outcome.message + (outcome.details.empty() ? "" : "\n" + outcome.details);
        }
        const std::string prefix = folder.path().string() + "/";
        for (std::size_t at = 0; (at = text.find(prefix)) != std::string::npos;) {
            text.erase(at, prefix.size());
        }
        return text;
    }

    std::string complaints(const Outcome& outcome) const {
        return complaints(std::vector{outcome});
    }

    std::string complaints(std::string_view text) {
        return complaints(run_path(folder.write("a.vks", text)));
    }

    test::ScratchFolder folder;
    bool update = false;
    PhysicalKit* physical = nullptr;
};

}  // namespace vkit::scenario
