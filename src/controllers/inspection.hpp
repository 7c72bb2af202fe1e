#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/screen.hpp"

// What a board tells a debugger, in terms that need no knowledge of its controller.
namespace vkit {

struct Property {
    std::string name;
    std::string value;
    /// For a buffer or a timer: how full, 0..1.
    std::optional<float> fill;
};

/// "3 of 256".
inline Property buffer_property(const char* name, std::size_t used, std::size_t capacity) {
    used = std::min(used, capacity);
    return {name, std::to_string(used) + " of " + std::to_string(capacity),
            static_cast<float>(used) / static_cast<float>(capacity)};
}

struct PropertyGroup {
    std::string title;
    std::vector<Property> properties;
    int unit = 0;
};

/// A state that makes a kit look stuck, and lasts until the host ends it.
struct Condition {
    /// Public, as a warning's code is: "xoff".
    std::string_view code;
    std::string_view message;

    bool operator==(const Condition&) const = default;
};

struct UnitState {
    /// By which a host selects the unit on a multi-drop bus.
    std::optional<Byte> id;
    /// The one that the host must end first comes first.
    std::vector<Condition> conditions;
    /// Whether it takes each byte for an option of its set-up mode.
    bool in_setup = false;

    bool operator==(const UnitState&) const = default;
};

/// A way from one address to another.
struct PageLink {
    enum class Kind { press, loop_end };

    Kind kind{};
    /// The switch that gets the new address, from 0.
    int switch_index = 0;
    int target = 0;
};

/// A named stretch of a unit's storage.
struct StorageRange {
    std::string name;
    std::size_t offset = 0;
    std::size_t size = 0;
};

/// What is stored for one address.
struct StoredPage {
    int address = 0;
    Bitmap image;
    /// In the ON cycle. Empty if the address has no code of its own.
    std::optional<Colour> backlight;
    /// The last address of the loop or animation that starts here; `address` if none does.
    int last_frame = 0;
    std::vector<PageLink> links;
    /// The attribute block, decoded.
    std::vector<Property> attributes;
    std::vector<StorageRange> ranges;
};

}  // namespace vkit
