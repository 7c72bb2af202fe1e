#pragma once

#include "project/gate.hpp"

namespace vkit {

inline std::vector<Memory> preload(const Project& project, const Settings& settings = {}) {
    return admit(project, settings).storage;
}

}  // namespace vkit
