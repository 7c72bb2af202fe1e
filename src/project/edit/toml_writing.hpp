#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "project/toml/document.hpp"

// Making TOML values, and spelling them.
namespace vkit {

TomlValue toml_string(std::string text);
TomlValue toml_number(double number);
TomlValue toml_boolean(bool truth);
TomlValue toml_list(std::vector<TomlValue> items);
/// Each entry has its key.
TomlValue toml_table(std::vector<TomlValue> entries = {});
TomlValue keyed(std::string key, TomlValue value);

/// Whether they mean the same, however and wherever they are written.
bool same_value(const TomlValue& left, const TomlValue& right);

/// Bare if it can be.
std::string spell_key(std::string_view key);
std::string spell_dotted_key(std::span<const std::string> parts);

/// With the kind of quotes, or the base, of the text `like`, as far as the value allows.
std::string spell_value(const TomlValue& value, std::string_view like = "");

}  // namespace vkit
