#include "ui/tabs/page_details.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "ui/context.hpp"
#include "ui/look/properties.hpp"
#include "ui/look/widgets.hpp"
#include "ui/model/wording.hpp"

namespace vkit::ui {
namespace {

Bytes stuck_bits_in(const Board& board, const StorageRange& range) {
    const Memory* stuck = board.stuck_bits();
    return stuck == nullptr ? Bytes(range.size) : stuck->read(range.offset, range.size);
}

void draw_marked_image(Context& context, const StoredPage& page) {
    const Bitmap& image = page.image;
    const float dot_size = px(image.width() > 36 ? 3 : 4);
    const float dot_height = std::round(dot_size * context.client.pixel_shape());
    const auto across = [&](int count) { return static_cast<float>(count) * dot_size; };
    const auto down = [&](int count) { return static_cast<float>(count) * dot_height; };
    const Box box = reserve(across(image.width()), down(image.height()));
    context.thumbnails.draw(box, image, page.backlight);

    // Only the kits have an erase rule, and there a page's first range is its image.
    const Board& board = context.client.board();
    if (board.stuck_bits() == nullptr) {
        return;
    }
    const Bitmap stuck =
        Bitmap::decode(image.resolution(), stuck_bits_in(board, page.ranges.at(0)));
    for (int y = 0; y < stuck.height(); ++y) {
        for (int x = 0; x < stuck.width(); ++x) {
            if (stuck.dark(x, y)) {
                fill({box.x + across(x), box.y + down(y), dot_size, dot_height},
                     ink::rgb(0xE5342A));
            }
        }
    }
}

void draw_hex(const Context& context, const StorageRange& range) {
    const Board& board = context.client.board();
    const Bytes bytes = board.storage(context.unit).read(range.offset, range.size);
    const Bytes stuck = stuck_bits_in(board, range);
    const float cell = measure("00", Face::small_mono).x + px(6);
    const float margin = measure("00000", Face::small_mono).x + px(10);
    const std::size_t per_line = remaining_box().width >= margin + 16 * cell ? 16 : 8;

    write(reserve(0, px(24)), capitalised(range.name), {Face::small, ink::muted});
    for (std::size_t start = 0; start < bytes.size(); start += per_line) {
        Box line = reserve(0, px(18));
        write(line.take_left(margin), hex_number(range.offset + start, 5),
              {Face::small_mono, ink::faint});
        for (std::size_t at = start; at < std::min(start + per_line, bytes.size()); ++at) {
            const Box box = line.take_left(cell);
            if (stuck[at] != 0) {
                fill(box.inset(1, 1), ink::faded(ink::red, 0.2F), px(3));
                ImGui::PushID(static_cast<int>(range.offset + at));
                hot_spot("stuck", box);
                ImGui::PopID();
                tooltip("The bits " + hex_number(stuck[at], 2) +
                        " were written as 1, but stayed 0");
            }
            const ImU32 plain = bytes[at] == 0 ? ink::faint : ink::text;
            write(box, hex_number(bytes[at], 2),
                  {Face::small_mono, stuck[at] != 0 ? ink::red : plain, Align::centre});
        }
    }
    reserve(0, px(8));
}

void draw_page_facts(Context& context, const StoredPage& page) {
    const Client& client = context.client;
    heading(client.address_text(page.address) + "  " +
            std::string(client.screen_name(page.address)));
    draw_marked_image(context, page);
    if (const int count = stuck_bit_count(client.board(), page); count > 0) {
        paragraph(counted(count, "bit") + " stayed 0 under a write. Erase the flash first.",
                  {Face::small, ink::red});
    }
    if (page.attributes.empty()) {
        paragraph("No valid attribute block", {Face::small, ink::muted});
    }
    draw_properties(page.attributes,
                    reserve(0, properties_height(page.attributes, remaining_box().width)));
}

}  // namespace

int stuck_bit_count(const Board& board, const StoredPage& page) {
    int count = 0;
    for (const StorageRange& range : page.ranges) {
        for (const Byte bits : stuck_bits_in(board, range)) {
            count += std::popcount(bits);
        }
    }
    return count;
}

void draw_page_details(Context& context, const StoredPage& page, Box area) {
    const float hex_width = px(area.width >= px(660) ? 410 : 250);
    {
        const Region region("facts", area.take_left(std::min(area.width - hex_width, px(380))));
        draw_page_facts(context, page);
    }
    const Region region("bytes", area);
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
    for (const StorageRange& range : page.ranges) {
        draw_hex(context, range);
    }
    ImGui::PopStyleVar();
}

}  // namespace vkit::ui
