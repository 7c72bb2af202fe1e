#pragma once

#include <functional>

#include "controllers/inspection.hpp"
#include "controllers/s02/hardware.hpp"

// The parts of the inspector that both firmwares have.
namespace vkit::s02 {

/// `period` is the timer's whole length.
Property countdown(const char* name, Time now, Time expires, Duration period);
std::string describe_leds(const LedCodes& leds);

/// The firmware's own properties, between its state and its buffers.
PropertyGroup describe_controller(const Hardware& hardware, bool booting, bool reading,
                                  bool running, std::vector<Property> own);
/// The same, between its contact and its block.
PropertyGroup describe_switch(const Hardware& hardware, int index, int address,
                              std::vector<Property> own, const AttributeBlock* block);

/// Every address with an image or a valid block. `colour_of` gives the light of an LED code.
std::vector<StoredPage> list_pages(const Model& model, const Memory& flash,
                                   const std::function<Colour(Byte)>& colour_of);

}  // namespace vkit::s02
