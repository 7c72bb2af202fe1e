#pragma once

#include <map>

#include "checks/references.hpp"
#include "project/project.hpp"
#include "scenario/scenario.hpp"

namespace vkit::scenario {

/// A part with all that it names found, loaded and held against its kit.
struct Plan {
    Part part;
    const Kit* kit = nullptr;
    Settings settings;
    /// What `load` named.
    std::shared_ptr<const Project> project;
    std::vector<Memory> storage;

    FaultyBoard make_hardware() const {
        return FaultyBoard(Board(*kit, settings, storage), part.seed);
    }
};

/// Parts that load the same project share the work.
class Planner {
public:
    explicit Planner(References& references) : references_(&references) {}

    /// Throws InputError, starting with the file and line.
    std::vector<Plan> plan(std::vector<Part> parts);

private:
    void complete(Plan& plan);
    void choose_kit(Plan& plan);
    void choose_settings(Plan& plan);
    void fill_memory(Plan& plan);

    References* references_;
    /// The line in hand.
    Location where_;
    std::map<std::pair<std::vector<std::filesystem::path>, const Kit*>,
             std::shared_ptr<const Project>>
        projects_;
    std::map<std::tuple<const Project*, const Kit*, std::vector<std::string>>, std::vector<Memory>>
        preloaded_;
};

}  // namespace vkit::scenario
