#include "player/page_payload.hpp"

#include <utility>
#include <vector>

#include "core/error.hpp"

namespace vkit {
namespace {

constexpr int number_size = 4;

void put_number(Bytes& bytes, std::size_t number) {
    for (int place = 0; place < number_size; ++place) {
        bytes.push_back(low_byte(number >> 8 * place));
    }
}

void put_field(Bytes& bytes, ByteSpan field) {
    put_number(bytes, field.size());
    append(bytes, field);
}

class FieldReader {
public:
    explicit FieldReader(ByteSpan bytes) : rest_(bytes) {}

    std::size_t number() {
        const ByteSpan digits = take(number_size);
        std::size_t number = 0;
        for (int place = 0; place < number_size; ++place) {
            number |= std::size_t{digits[place]} << 8 * place;
        }
        return number;
    }

    ByteSpan field() { return take(number()); }

    std::string text() {
        const ByteSpan characters = field();
        return {characters.begin(), characters.end()};
    }

private:
    ByteSpan take(std::size_t count) {
        if (count > rest_.size()) {
            throw InputError("the page's kit is cut short");
        }
        return std::exchange(rest_, rest_.subspan(count)).first(count);
    }

    ByteSpan rest_;
};

}  // namespace

Bytes pack(const PagePayload& payload) {
    const Board& board = payload.board;
    Bytes bytes;
    put_field(bytes, bytes_of(board.kit().name));
    const auto settings = changed_settings(board.settings(), board.kit().controller);
    put_number(bytes, settings.size());
    for (const std::string& assignment : settings) {
        put_field(bytes, bytes_of(assignment));
    }
    for (const Memory& memory : board.all_storage()) {
        put_field(bytes, memory.read(0, memory.size()));
    }
    put_number(bytes, payload.screen_names.size());
    for (const auto& [address, name] : payload.screen_names) {
        put_number(bytes, address);
        put_field(bytes, bytes_of(name));
    }
    return bytes;
}

PagePayload unpack_payload(ByteSpan bytes) {
    FieldReader reader(bytes);
    const Kit& kit = find_kit(reader.text());
    Settings settings;
    for (std::size_t left = reader.number(); left > 0; --left) {
        apply_setting(settings, kit.controller, reader.text());
    }
    std::vector<Memory> storage = Board(kit, settings).all_storage();
    for (Memory& memory : storage) {
        const ByteSpan content = reader.field();
        if (content.size() != memory.size()) {
            throw InputError("the page's memory does not fit its kit");
        }
        memory.write(0, content);
    }
    PagePayload payload{Board(kit, settings, std::move(storage)), {}};
    for (std::size_t left = reader.number(); left > 0; --left) {
        const auto address = static_cast<int>(reader.number());
        payload.screen_names[address] = reader.text();
    }
    return payload;
}

}  // namespace vkit
