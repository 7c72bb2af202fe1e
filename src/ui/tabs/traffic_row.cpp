#include "ui/tabs/traffic_row.hpp"

#include <algorithm>
#include <cmath>

#include "ui/context.hpp"
#include "ui/look/icons.hpp"
#include "ui/model/wording.hpp"

namespace vkit::ui {
namespace {

struct RowColumns {
    RowColumns(const TrafficRow& row, Box area) {
        area = area.inset(px(14), 0);
        // The times of the first hour line up.
        time = area.take_left(px(row.time < 1h ? 72 : 94));
        mark = area.take_left(px(34));
        if (!row.wire.empty()) {
            bytes = area.take_left(std::clamp(std::floor(area.width * 0.36F), px(110), px(330)));
            area.take_left(px(12));
        }
        if (row.image) {
            image = area.take_right(px(72));
        }
        meaning = area;
    }

    Box time, mark, bytes, image, meaning;
};

std::string meaning_of(const Context& context, const TrafficRow& row) {
    const bool several =
        row.unit > 0 || (context.client.board().unit_count() > 1 && !row.wire.empty());
    return (row.code ? std::string(name_of(*row.code)) + ": " : "") +
           (several ? "unit " + std::to_string(row.unit + 1) + ": " : "") + row.meaning;
}

/// A short exchange, such as the version, is wrapped. The bytes of an image are cut off.
bool shown_whole(const TrafficRow& row) {
    return row.wire.size() <= 24;
}

float text_height(const TrafficRow& row, const std::string& meaning, const RowColumns& columns) {
    const std::string bytes = shown_whole(row) ? format_bytes(row.wire) : "";
    return std::max(measure(meaning, Face::body, columns.meaning.width).y,
                    measure(bytes, Face::mono, columns.bytes.width).y);
}

bool is_trouble(const TrafficRow& row) {
    return row.kind == TrafficRow::Kind::warning || row.kind == TrafficRow::Kind::error;
}

ImU32 row_colour(TrafficRow::Kind kind) {
    switch (kind) {
    case TrafficRow::Kind::command:
        return ink::accent;
    case TrafficRow::Kind::reply:
        return ink::green;
    case TrafficRow::Kind::report:
        return ink::violet;
    case TrafficRow::Kind::warning:
    case TrafficRow::Kind::stop:
        return ink::amber;
    case TrafficRow::Kind::error:
        return ink::red;
    default:
        return ink::muted;
    }
}

}  // namespace

float row_height(const Context& context, const TrafficRow& row, float width) {
    const RowColumns columns(row, {0, 0, width, 0});
    const float text = text_height(row, meaning_of(context, row), columns);
    const float image = row.image ? px(static_cast<float>(row.image->height())) : 0;
    return std::max(text + px(9), image + px(6));
}

void draw_row(Context& context, const TrafficRow& row, const Box& area) {
    constexpr std::size_t most_bytes_shown = 48;
    const std::string meaning = meaning_of(context, row);
    const ImU32 colour = row.refused && row.to_host() ? ink::red : row_colour(row.kind);
    const float height = text_height(row, meaning, RowColumns(row, area));
    const RowColumns line(row, {area.x, std::floor(area.y + (area.height - height) / 2), area.width,
                                measure("", Face::body).y});

    if (is_trouble(row)) {
        fill(area, ink::faded(colour, 0.08F));
        draw_icon(Icon::warning, line.mark.centre(), colour, 14);
    } else if (row.from_host() || row.to_host()) {
        draw_icon(row.from_host() ? Icon::right : Icon::left, line.mark.centre(), colour, 14);
    } else if (row.kind == TrafficRow::Kind::stop) {
        draw_icon(Icon::pause, line.mark.centre(), colour, 14);
    } else {
        dot(line.mark.centre(), px(2), ink::faint);
    }
    write(line.time, clock_text(row.time, 4), {Face::small_mono, ink::faint, Align::right});
    if (shown_whole(row)) {
        write_wrapped(line.bytes.centred(line.bytes.width, measure("", Face::mono).y),
                      format_bytes(row.wire), {Face::mono, colour});
    } else {
        write(line.bytes,
              format_bytes(ByteSpan(row.wire).first(std::min(row.wire.size(), most_bytes_shown))),
              {Face::mono, colour});
    }
    const bool quiet = colour == ink::muted;
    write_wrapped(line.meaning, meaning,
                  {Face::body, is_trouble(row) || quiet ? colour : ink::text});
    if (row.image) {
        const Box place = RowColumns(row, area).image;
        context.thumbnails.draw(place.centred(px(static_cast<float>(row.image->width())),
                                              px(static_cast<float>(row.image->height()))),
                                *row.image);
    }
}

std::optional<TrafficRow> waiting_row(const Context& context) {
    const Board& board = context.client.board();
    const auto command = board.unfinished_command();
    if (!command) {
        return std::nullopt;
    }
    const std::string name = command->spec == nullptr ? "a command" : command->spec->name;
    return TrafficRow{.time = board.now(),
                      .kind = TrafficRow::Kind::ignored,
                      .wire = command->wire,
                      .meaning = "waiting for the rest of " + name + " (" +
                                 counted(command->wire.size(), "byte") + " so far)"};
}

}  // namespace vkit::ui
