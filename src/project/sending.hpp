#pragma once

#include <functional>

#include "client/download.hpp"
#include "project/project.hpp"

namespace vkit {

struct SendOrder {
    std::vector<std::filesystem::path> sources;
    std::string port;
    LoadOptions load;
    DetectOptions detect;
    DownloadOptions download;

    /// These two are called once each, before anything is written.
    std::function<void(const Identity&, const SerialLine&)> on_found;
    std::function<void(const std::vector<Remark>&)> on_remarks;
};

/// All of `vkit send`: loads the sources, finds the kit on the port, and downloads. Returns a
/// sentence on what was done. Throws as load_sources() and download().
std::string send_to_kit(const SendOrder& order, Progress& progress);

}  // namespace vkit
