#include "controllers/c1603/text.hpp"

namespace vkit::c1603 {
namespace {

void draw_text_line(Bitmap& picture, const Storage& storage, Font font, int line,
                    ByteSpan characters, bool inverse) {
    const fonts::FontMetrics metrics = metrics_of(font);
    std::array<Bitmap::Row, metrics_of(Font::large).cell_height> rows{};
    for (int column = 0; column < metrics.columns; ++column) {
        const Glyph glyph = storage.glyph(font, characters[column]);
        for (int y = 0; y < metrics.glyph_height; ++y) {
            for (int x = 0; x < metrics.glyph_width; ++x) {
                rows[1 + y] |= Bitmap::Row{bit(glyph[y], 7 - x)}
                               << (column * metrics.cell_width + x);
            }
        }
    }
    for (int y = 0; y < metrics.cell_height; ++y) {
        picture.set_row(line * metrics.cell_height + y, inverse ? ~rows[y] : rows[y]);
    }
}

}  // namespace

void draw_text(Storage& storage, Byte address, const TextArea& area, ByteSpan characters) {
    const std::size_t columns = metrics_of(area.font).columns;
    Bitmap picture = storage.picture(address);
    for (int i = 0; i < area.lines; ++i) {
        draw_text_line(picture, storage, area.font, area.first_line + i,
                       characters.subspan(i * columns, columns), area.inverse && i == 0);
    }
    storage.set_picture(address, picture);
}

}  // namespace vkit::c1603
