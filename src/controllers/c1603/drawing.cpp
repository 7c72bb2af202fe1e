#include "controllers/c1603/drawing.hpp"

namespace vkit::c1603 {

void flood_image(Storage& storage, Byte address, bool dark) {
    storage.set_legend(address, Bytes(image_size(Resolution::lcd36x24), dark ? 0xFF : 0x00));
}

void draw_pixel(Storage& storage, Byte address, int column, int row, bool dark) {
    Bitmap picture = storage.picture(address);
    picture.set(column - 1, row, dark);
    storage.set_picture(address, picture);
}

void insert_column(Storage& storage, Byte address, int pixels) {
    Bitmap picture = storage.picture(address);
    for (int y = 0; y < picture.height(); ++y) {
        picture.set_row(y, picture.row(y) << 1);
        picture.set(0, y, bit(pixels, picture.height() - 1 - y));
    }
    storage.set_picture(address, picture);
}

}  // namespace vkit::c1603
