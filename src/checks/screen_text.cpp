// Every typeface is tried at every place, both ways round. Where the runs of glyphs that this finds
// overlap, the one that explains the most ink wins.
#include "checks/screen_text.hpp"

#include <algorithm>
#include <bit>
#include <cctype>
#include <tuple>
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

struct Alphabet {
    struct Letter {
        char32_t character = 0;
        std::vector<Row> rows;
        int ink = 0;
    };

    explicit Alphabet(const Typeface& face) : sizes(face) {
        for (char32_t code = '!'; code <= 0xFF; ++code) {
            if (fonts::lettering_glyph(face.font, code) == nullptr) {
                continue;
            }
            Bitmap drawn;
            draw_glyph(drawn, face, code, 0, 0);
            Letter& letter = letters.emplace_back(Letter{code});
            for (int y = 0; y < sizes.ink_height; ++y) {
                letter.ink += std::popcount(letter.rows.emplace_back(drawn.row(y)));
            }
        }
    }

    TypeSizes sizes;
    std::vector<Letter> letters;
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

/// The rows of a picture that one line of text would take. Ink is set, even in inverse text.
class Band {
public:
    Band(const Bitmap& picture, const Alphabet& alphabet, int top, bool inverse)
        : picture_(picture), alphabet_(alphabet), top_(top), inverse_(inverse) {
        for (int y = 0; y < sizes().ink_height; ++y) {
            inked_ |= row(y);
        }
    }

    /// Glyphs have ink, and gaps beside them.
    bool may_hold_text() const {
        return inked_ != 0 && inked_ != columns_between(0, picture_.width());
    }

    /// Adds the runs whose cells begin at `left` and every pitch after it.
    void find_runs(int left, std::vector<GlyphRun>& runs) const {
        GlyphRun run;
        for (int x = left; x + sizes().ink_width <= picture_.width(); x += sizes().advance) {
            if ((inked_ & columns_between(x, x + sizes().ink_width)) == 0) {
                continue;
            }
            const Alphabet::Letter* letter = letter_at(x);
            if (letter == nullptr || (inked_ & columns_between(run.right, x)) != 0) {
                keep_if_text(std::exchange(run, {}), runs);
            }
            if (letter != nullptr) {
                run.left = run.text.empty() ? x : run.left;
                run.text.resize((x - run.left) / sizes().advance, ' ');
                run.text += letter->character;
                run.right = x + sizes().ink_width;
                run.ink += letter->ink;
            }
        }
        keep_if_text(std::move(run), runs);
    }

private:
    const TypeSizes& sizes() const { return alphabet_.sizes; }

    /// Beyond the glass there is no ink.
    Row row(int y) const {
        if (top_ + y < 0 || top_ + y >= picture_.height()) {
            return 0;
        }
        const Row dark = picture_.row(top_ + y);
        return inverse_ ? ~dark & columns_between(0, picture_.width()) : dark;
    }

    const Alphabet::Letter* letter_at(int x) const {
        const Row cell = columns_between(x, x + sizes().ink_width);
        if ((inked_ & columns_between(x - 1, x + sizes().ink_width + 1) & ~cell) != 0) {
            return nullptr;
        }
        const auto found = std::ranges::find_if(alphabet_.letters, [&](const auto& letter) {
            int y = 0;
            return std::ranges::all_of(letter.rows,
                                       [&](Row drawn) { return (row(y++) & cell) >> x == drawn; });
        });
        return found != alphabet_.letters.end() ? &*found : nullptr;
    }

    /// Pictures are full of dots and dashes, so the less a run says, the clearer it must stand.
    void keep_if_text(GlyphRun run, std::vector<GlyphRun>& runs) const {
        if (run.text.find_first_not_of(U" ·¨¯´¸¦") == std::u32string::npos) {
            return;
        }
        const Row own = columns_between(run.left, run.right);
        const bool framed = ((row(-1) | row(sizes().ink_height)) & own) == 0;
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
    int top_;
    bool inverse_;
    /// The columns that have any ink.
    Row inked_ = 0;
};

std::vector<GlyphRun> all_runs(const Bitmap& picture) {
    static const std::vector<Alphabet> alphabets(all_typefaces().begin(), all_typefaces().end());
    std::vector<GlyphRun> runs;
    for (const Alphabet& alphabet : alphabets) {
        for (int top = 0; top + alphabet.sizes.ink_height <= picture.height(); ++top) {
            for (const bool inverse : {false, true}) {
                const Band band(picture, alphabet, top, inverse);
                for (int left = 0; band.may_hold_text() && left < alphabet.sizes.advance; ++left) {
                    band.find_runs(left, runs);
                }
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
