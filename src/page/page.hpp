#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "player/page_payload.hpp"

namespace vkit {

/// In bytes. Any mail carries a page that is smaller.
inline constexpr std::size_t page_size_limit = 2'000'000;

/// A project's folder or file as a title: "on-air". With no source, that of the kit.
std::string page_title(const std::vector<std::filesystem::path>& sources, const Kit& kit);

/// Fills the slots of `player`, as scripts/player built it. The kit plays from power-up, whatever
/// the board's time. Throws InputError if the page would reach the limit.
std::string make_page(std::string_view player, const PagePayload& payload, std::string_view title);

/// Writes one HTML file that plays the kit. Throws InputError, or Failure if it cannot be written.
void save_page(const std::filesystem::path& path, const PagePayload& payload,
               std::string_view title);

}  // namespace vkit
