#pragma once

#include <functional>

#include "controllers/inspection.hpp"
#include "controllers/s02/firmware.hpp"

namespace vkit::s02 {

std::vector<PropertyGroup> inspect_board(const Firmware& firmware, const Hardware& hardware,
                                         Time now);

/// Every address with an image or a valid block. `colour_of` gives the light of an LED code.
std::vector<StoredPage> list_pages(const Model& model, const Memory& flash,
                                   const std::function<Colour(Byte)>& colour_of);

}  // namespace vkit::s02
