// File dialogs belong to toolkits here, and not to the system.
#include "os/file_chooser.hpp"

namespace vkit::os {

std::optional<ChosenFiles> choose_to_open(const std::string& /*title*/) {
    return std::nullopt;
}

std::optional<ChosenFiles> choose_to_save(const std::string& /*title*/,
                                          const std::string& /*name*/) {
    return std::nullopt;
}

}  // namespace vkit::os
