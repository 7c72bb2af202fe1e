// Every typeface is tried at every place, both ways round. Where the runs of glyphs that this finds
// overlap, the one that explains the most ink wins.
#include "checks/screen_text.hpp"

#include <algorithm>
#include <bit>
#include <cctype>
#include <span>
#include <tuple>
#include <unordered_map>
#include <utility>
#include <vector>

#include "project/art/characters.hpp"
#include "project/lettering.hpp"

namespace vkit {
namespace {

using Row = Bitmap::Row;

/// The columns from `left` up to `right`, as far as a row has them.
Row columns_between(int left, int right) {
    const auto below = [](int x) { return x >= 64 ? ~Row{0} : (Row{1} << std::max(x, 0)) - 1; };
    return below(right) & ~below(left);
}

bool is_letter_or_digit(char32_t character) {
    return character < 0x80 ? std::isalnum(static_cast<int>(character)) != 0
                            : character == U'µ' || character >= U'À';
}

/// The columns at which a stretch of `width` would take in one of `columns`.
Row reaching(Row columns, int width) {
    for (int covered = 1; covered < width; covered *= 2) {
        columns |= columns >> std::min(covered, width - covered);
    }
    return columns;
}

/// The glyphs of one typeface, to be looked up by their pixels.
class Alphabet {
public:
    struct Letter {
        char32_t character = 0;
        std::vector<Row> rows;
        int ink = 0;
    };

    explicit Alphabet(const Typeface& face) : sizes(face), scale(face.scale) {
        for (char32_t code = '!'; code <= 0xFF; ++code) {
            if (fonts::lettering_glyph(face.font, code) == nullptr) {
                continue;
            }
            Bitmap drawn;
            draw_glyph(drawn, face, code, 0, 0);
            Letter letter{code};
            for (int y = 0; y < sizes.ink_height; ++y) {
                letter.ink += std::popcount(letter.rows.emplace_back(drawn.row(y)));
            }
            letters_.try_emplace(fingerprint(letter.rows, 0), letter);
        }
    }

    /// The letter that `rows` hold from column `x` on, if any.
    const Letter* find(std::span<const Row> rows, int x) const {
        const auto found = letters_.find(fingerprint(rows, x));
        const auto in_cell = [&](Row row) { return row >> x & cell_; };
        return found != letters_.end() &&
                       std::ranges::equal(found->second.rows, rows, {}, {}, in_cell)
                   ? &found->second
                   : nullptr;
    }

    TypeSizes sizes;
    int scale;

private:
    std::uint64_t fingerprint(std::span<const Row> rows, int x) const {
        constexpr std::uint64_t odd_mixer = 0x9E3779B97F4A7C15;
        std::uint64_t sum = 0;
        for (const Row row : rows) {
            sum = sum * odd_mixer + (row >> x & cell_);
        }
        return sum;
    }

    Row cell_ = columns_between(0, sizes.ink_width);
    std::unordered_map<std::uint64_t, Letter> letters_;
};

/// Glyphs of one typeface at its own pitch, and the spaces between them.
struct GlyphRun {
    std::u32string text;
    int left = 0;
    int right = 0;
    int top = 0;
    int bottom = 0;
    int advance = 0;
    bool inverse = false;
    int ink = 0;
    /// It stands where a controller or a project would put it, which tells - from _.
    bool usual_place = false;

    bool overlaps(const GlyphRun& other) const {
        return left < other.right && other.left < right && top < other.bottom && other.top < bottom;
    }
};

/// A picture's rows with the ink set, even for inverse text, and a blank row above and below.
using InkRows = std::array<Row, Bitmap::max_height + 2>;

/// The rows of a picture that one line of text would take.
class Band {
public:
    Band(const Bitmap& picture, const InkRows& ink, const Alphabet& alphabet, int top, bool inverse)
        : picture_(picture),
          alphabet_(alphabet),
          rows_(&ink[top + 1], alphabet.sizes.ink_height),
          edges_(ink[top] | ink[top + 1 + rows_.size()]),
          top_(top),
          inverse_(inverse) {
        for (const Row row : rows_) {
            inked_ |= row;
        }
    }

    void find_runs(std::vector<GlyphRun>& runs) const {
        for (Row cells = likely_cells(); cells != 0;) {
            GlyphRun run{.left = std::countr_zero(cells)};
            for (int x = run.left; x < picture_.width() && bit(cells, x);) {
                cells ^= Row{1} << x;
                const Alphabet::Letter* letter = alphabet_.find(rows_, x);
                if (letter == nullptr) {
                    break;
                }
                run.text.resize((x - run.left) / sizes().advance, ' ');
                run.text += letter->character;
                run.right = x + sizes().ink_width;
                run.ink += letter->ink;
                x = cell_after(x);
            }
            if (!run.text.empty()) {
                keep_if_text(std::move(run), runs);
            }
        }
    }

private:
    const TypeSizes& sizes() const { return alphabet_.sizes; }

    /// The columns at which a glyph could begin: it has ink, and a gap on either side.
    Row likely_cells() const {
        const int width = sizes().ink_width;
        const Row cells = reaching(inked_, width) & ~(inked_ << 1) & ~(inked_ >> width) &
                          columns_between(0, picture_.width() - width + 1);
        // A scaled glyph repeats each of its rows.
        Row uneven = 0;
        for (std::size_t y = 1; cells != 0 && alphabet_.scale > 1 && y < rows_.size();
             y += alphabet_.scale) {
            uneven |= rows_[y - 1] ^ rows_[y];
        }
        return cells & ~reaching(uneven, width);
    }

    /// The cell, at the pitch of the one at `x`, in or after which the next ink lies.
    int cell_after(int x) const {
        const int next_ink = std::countr_zero(inked_ & ~columns_between(0, x + sizes().ink_width));
        return next_ink - (next_ink - x) % sizes().advance;
    }

    /// Pictures are full of dots and dashes, so the less a run says, the clearer it must stand.
    void keep_if_text(GlyphRun run, std::vector<GlyphRun>& runs) const {
        if (run.text.find_first_not_of(U" ·¨¯´¸¦") == std::u32string::npos) {
            return;
        }
        const Row own = columns_between(run.left, run.right);
        const bool framed = (edges_ & own) == 0;
        const bool alone = (inked_ & ~own) == 0;
        const auto letters = std::ranges::count_if(run.text, is_letter_or_digit);
        if (letters + (framed ? 1 : 0) + (alone ? 1 : 0) < 2) {
            return;
        }
        run.top = top_;
        run.bottom = top_ + sizes().ink_height;
        run.advance = sizes().advance;
        run.inverse = inverse_;
        run.usual_place = (run.left % run.advance == 0 && top_ % sizes().line_height == 1) ||
                          top_ == (picture_.height() - sizes().ink_height) / 2;
        runs.push_back(std::move(run));
    }

    const Bitmap& picture_;
    const Alphabet& alphabet_;
    std::span<const Row> rows_;
    /// The columns that have ink just above or below.
    Row edges_;
    int top_;
    bool inverse_;
    /// The columns that have any ink.
    Row inked_ = 0;
};

std::vector<GlyphRun> all_runs(const Bitmap& picture) {
    static const std::vector<Alphabet> alphabets(all_typefaces().begin(), all_typefaces().end());
    std::vector<GlyphRun> runs;
    for (const bool inverse : {false, true}) {
        InkRows ink{};
        for (int y = 0; y < picture.height(); ++y) {
            ink[y + 1] = picture.row(y) ^ (inverse ? columns_between(0, picture.width()) : 0);
        }
        for (const Alphabet& alphabet : alphabets) {
            for (int top = 0; top + alphabet.sizes.ink_height <= picture.height(); ++top) {
                Band(picture, ink, alphabet, top, inverse).find_runs(runs);
            }
        }
    }
    return runs;
}

std::vector<GlyphRun> best_runs(std::vector<GlyphRun> runs) {
    std::ranges::sort(runs, [](const GlyphRun& a, const GlyphRun& b) {
        return std::tie(b.ink, b.usual_place, a.text, a.top, a.left) <
               std::tie(a.ink, a.usual_place, b.text, b.top, b.left);
    });
    std::vector<GlyphRun> best;
    for (const GlyphRun& run : runs) {
        if (std::ranges::none_of(best, [&](const GlyphRun& kept) { return kept.overlaps(run); })) {
            best.push_back(run);
        }
    }
    return best;
}

/// What stands between two runs of one line.
const char* text_between(const Bitmap& picture, const GlyphRun& first, const GlyphRun& second) {
    const Row gap = columns_between(first.right, second.left);
    for (int y = first.top; y < first.bottom && first.inverse == second.inverse; ++y) {
        if ((picture.row(y) & gap) != (first.inverse ? gap : 0)) {
            return "\xEF\xBF\xBD";
        }
    }
    return 2 * (second.left - first.right) > std::min(first.advance, second.advance) ? " " : "";
}

}  // namespace

std::string text_on(const Bitmap& picture) {
    std::vector<GlyphRun> runs = best_runs(all_runs(picture));
    std::ranges::sort(runs, {}, &GlyphRun::bottom);
    std::string text;
    for (auto line = runs.begin(); line != runs.end();) {
        const int middle = (line->top + line->bottom) / 2;
        const auto end = std::stable_partition(
            line, runs.end(), [&](const GlyphRun& run) { return run.top <= middle; });
        std::ranges::sort(line, end, {}, &GlyphRun::left);
        text += (text.empty() ? "" : "\n") + utf8_of(line->text);
        for (++line; line != end; ++line) {
            text += text_between(picture, line[-1], *line) + utf8_of(line->text);
        }
    }
    return text;
}

}  // namespace vkit
