#pragma once

#include <vector>

#include "client/download.hpp"
#include "controllers/settings.hpp"
#include "project/project.hpp"

// The one check that every project passes before anything holds it: a blank virtual board must take
// all its commands. Everything here throws ProjectError, with the command's origin and the board's
// reason, if it does not.
namespace vkit {

struct ValidatedProject {
    /// For Board's constructor. Every unit of a bus gets the project.
    std::vector<Memory> storage;
    /// The project's own, and then the board's warnings.
    std::vector<Remark> remarks;
};

ValidatedProject validate(const Project& project, const Settings& settings = {});

/// For a project that has been admitted: warnings where it would not load, or would play otherwise,
/// under the controller's other firmwares.
std::vector<Remark> firmware_differences(const Project& project);

/// A project that is ready to go to a kit.
struct Delivery {
    DryRun dry_run;
    std::vector<Remark> remarks;
};

/// Before a kit has answered. A workbook may be written for any number of switches.
Delivery prepare_delivery(const Project& project);

/// On a board that is set up like `kit`, which has the project's controller. Changes nothing in it.
Delivery prepare_delivery(const Project& project, Conversation& kit);

}  // namespace vkit
