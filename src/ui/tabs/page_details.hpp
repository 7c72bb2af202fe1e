#pragma once

#include "controllers/board.hpp"
#include "ui/look/canvas.hpp"

namespace vkit::ui {

struct Context;

/// The bits of a page that a write failed to set.
int stuck_bit_count(const Board& board, const StoredPage& page);

/// One stored address of the current unit: its picture, its decoded attributes and its bytes.
void draw_page_details(Context& context, const StoredPage& page, Box area);

}  // namespace vkit::ui
