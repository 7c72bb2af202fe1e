#pragma once

#include "controllers/c1603/storage.hpp"

// The graphic commands of manual section 6.3, on the image at an address.
namespace vkit::c1603 {

/// Sets or clears every bit, the rows' unused nibbles too (ruling C8).
void flood_image(Storage& storage, Byte address, bool dark);

/// As on the wire, columns count from 1 and rows from 0 (ruling C8).
void draw_pixel(Storage& storage, Byte address, int column, int row, bool dark);

/// Moves the image one column to the right, and fills the first from 24 bits, the highest on top.
void insert_column(Storage& storage, Byte address, int pixels);

}  // namespace vkit::c1603
