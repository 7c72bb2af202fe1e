#include "scenario/parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <map>
#include <utility>

#include "core/error.hpp"
#include "media/files.hpp"
#include "scenario/part_builder.hpp"

namespace vkit::scenario {
namespace {

/// Text from a web page or a word processor has characters that only look like the right ones.
const char* look_alike_hint(std::string_view line) {
    const std::string_view step = line.substr(0, line.find('#'));
    const auto has = [&](std::string_view text) { return step.find(text) != step.npos; };
    if (has("\u00A0")) {
        return "; the line has a no-break space, so type its blanks again";
    }
    return has("“") || has("”") ? "; the line has curly quotes, so type them again as \"" : "";
}

/// Whole lines of a file.
struct Passage {
    std::string_view text;
    int first_line = 1;

    std::string_view take_line() {
        const std::string_view line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        ++first_line;
        return line;
    }
};

void check_written_out(std::size_t text_size, std::size_t lines) {
    if (text_size > limit::text_size || lines > limit::lines) {
        throw InputError(fmt::format("written out, a scenario has at most {} MiB and {} lines",
                                     limit::text_size / mebibyte, limit::lines));
    }
}

void check_line_size(std::string_view line) {
    if (line.size() > limit::line_size) {
        throw InputError(fmt::format("a line has at most {} MiB", limit::line_size / mebibyte));
    }
}

/// Of the name that `text` starts with.
std::size_t name_size(std::string_view text) {
    const auto in_name = [](char c) { return std::isalnum(static_cast<Byte>(c)) != 0 || c == '_'; };
    return std::ranges::find_if_not(text, in_name) - text.begin();
}

int read_version(Words words) {
    const int version = words.number("a version", 1, std::numeric_limits<int>::max());
    if (version > format_version) {
        throw InputError(fmt::format(
            "the scenario is version {}, and this vkit reads up to version {}; use a newer vkit",
            version, format_version));
    }
    words.end();
    return version;
}

/// Deals with comments, `kit`, `on`, `define` and `include`, and hands the rest to a PartBuilder.
class ScenarioReader {
public:
    ScenarioReader(const std::filesystem::path& path, const IncludeReader& read)
        : path_(path), read_include_(read), builder_(Part{{path}}) {}

    std::vector<Part> read(std::string_view text) {
        try {
            const std::vector<Passage> passages = split_at_kits(text);
            if (passages.size() == 1) {
                read_passage(passages.front());
                finish_part();
            }
            for (const Passage& passage : std::span(passages).subspan(1)) {
                read_parts(passages.front(), passage);
            }
        } catch (const InputError& error) {
            throw InputError(builder_.part.describe(where_) + ": " + error.what() +
                             look_alike_hint(line_));
        }
        return std::move(parts_);
    }

private:
    Words words_of(std::string_view line) const {
        return {line.substr(0, find_unquoted(line, '#')), builder_.part.files[where_.file]};
    }

    /// Says where the next error lies.
    void go_to(const Location& where, std::string_view line = "") {
        where_ = where;
        line_ = line;
    }

    /// The lines above the first `kit`, and then a passage from each `kit` line.
    std::vector<Passage> split_at_kits(std::string_view text) {
        std::vector<Passage> passages{{text}};
        for (Passage rest{text}; !rest.text.empty();) {
            const Passage here = rest;
            go_to({0, here.first_line});
            check_written_out(text.size(), here.first_line);
            Words words = words_of(rest.take_line());
            // A later version is refused as such, and not for some new step of its own.
            if (words.accept("version")) {
                read_version(words);
            } else if (words.accept("kit")) {
                passages.back().text.remove_suffix(here.text.size());
                passages.push_back(here);
            }
        }
        return passages;
    }

    std::vector<const Kit*> kits_of(Words words) const {
        words.accept("kit");
        std::vector<const Kit*> kits;
        do {
            kits.push_back(&find_kit(words.word("the kit's name")));
            if (parts_.size() + kits.size() > limit::parts) {
                throw InputError(fmt::format("a file has at most {} parts", limit::parts));
            }
        } while (!words.empty());
        return kits;
    }

    /// One for each kit that the first line of `passage` names.
    void read_parts(const Passage& preamble, Passage passage) {
        const Location kit_line{0, passage.first_line};
        go_to(kit_line);
        for (const Kit* kit : kits_of(words_of(passage.take_line()))) {
            builder_.part.line = kit_line.line;
            builder_.part.kit = kit;
            read_passage(preamble);
            if (!builder_.part.steps.empty()) {
                go_to(kit_line);
                throw InputError("kit must come before the first step");
            }
            read_passage(passage);
            finish_part();
        }
    }

    void finish_part() {
        if (const auto open = builder_.open_block()) {
            go_to(*open);
            throw InputError("this has no end");
        }
        builder_.part.version = version_;
        parts_.push_back(std::exchange(builder_, PartBuilder(Part{{path_}})).part);
        definitions_.clear();
        file_numbers_.clear();
        version_ = 1;
    }

    void read_passage(Passage passage, Location where = {}) {
        while (!passage.text.empty()) {
            where.line = passage.first_line;
            where.version = version_;
            where.top_line = depth_ == 0 ? where.line : where.top_line;
            go_to(where, passage.take_line());
            read_line();
        }
    }

    void read_line() {
        ++lines_;
        spend(line_.size());
        check_line_size(line_);
        if (builder_.wants_rows()) {
            builder_.add_row(line_);
            return;
        }
        Words words = words_of(line_);
        const bool conditional = words.accept("on");
        if (conditional ? !applies(words) : words.empty()) {
            return;
        }
        const std::string expanded = expand(words.rest());
        words = Words(expanded, builder_.part.files[where_.file]);
        if (words.accept("version")) {
            version_ = read_version(words);
        } else if (words.accept("kit")) {
            throw InputError("a kit line must stand by itself, in the scenario's own file");
        } else if (words.accept("define")) {
            define(words);
        } else if (words.accept("include")) {
            include(words.path());
        } else {
            spend(builder_.add_line(words, where_));
            if (conditional && builder_.wants_rows()) {
                throw InputError("on covers one line; put the screen in a file, and include that");
            }
        }
    }

    void spend(std::size_t size) {
        text_size_ += size;
        check_written_out(text_size_, lines_);
    }

    bool applies(Words& words) const {
        const Kit& kit = find_kit(words.word("a kit"));
        const Kit* const own = builder_.part.kit;
        if (own == nullptr) {
            throw InputError("on needs a kit line");
        }
        if (Words line = words; line.accept("repeat") || line.accept("end")) {
            throw InputError("on covers one line; put the repeat in a file, and include that");
        }
        return &kit == own || &kit == &default_kit(own->controller);
    }

    void define(Words words) {
        const std::string_view name = words.word("a name");
        if (name_size(name) != name.size()) {
            throw InputError("a name has only letters, digits and _, unlike " + cite(name));
        }
        definitions_[std::string(name)] = words.rest();
    }

    std::string expand(std::string_view line) {
        std::string expanded;
        for (std::size_t sign = 0; (sign = find_unquoted(line, '$')) < line.size();) {
            const std::string name(line.substr(sign + 1, name_size(line.substr(sign + 1))));
            const auto definition = definitions_.find(name);
            if (definition == definitions_.end()) {
                throw InputError(cite("$" + name) + " has not been defined");
            }
            spend(definition->second.size());
            expanded.append(line, 0, sign).append(definition->second);
            check_line_size(expanded);
            line.remove_prefix(sign + 1 + name.size());
        }
        return expanded.append(line);
    }

    void include(const std::filesystem::path& path) {
        if (depth_ == limit::nesting) {
            throw InputError(fmt::format(
                "includes nest at most {} deep; does a file include itself?", limit::nesting));
        }
        if (!read_include_) {
            throw InputError("files cannot be included here");
        }
        if (!included_.contains(path)) {
            included_.emplace(path, read_include_(path));
        }
        const auto [known, added] = file_numbers_.emplace(path, builder_.part.files.size());
        if (added) {
            builder_.part.files.push_back(path);
        }
        Location inner = where_;
        inner.file = known->second;
        ++depth_;
        read_passage({included_[path]}, inner);
        --depth_;
        version_ = inner.version;
    }

    const std::filesystem::path& path_;
    const IncludeReader& read_include_;
    std::map<std::filesystem::path, std::string> included_;
    std::size_t text_size_ = 0;
    std::size_t lines_ = 0;
    std::vector<Part> parts_;

    // The part in hand.
    PartBuilder builder_;
    std::map<std::string, std::string> definitions_;
    std::map<std::filesystem::path, int> file_numbers_;
    int version_ = 1;

    // The line in hand.
    Location where_;
    std::string_view line_;
    std::size_t depth_ = 0;
};

}  // namespace

std::string Part::describe(const Location& where) const {
    const std::string place = fmt::format("{}:{}", files[where.file].string(), where.line);
    return where.file == 0
               ? place
               : fmt::format("{} (from {}:{})", place, files[0].string(), where.top_line);
}

std::vector<Part> parse_scenario(std::string_view text, const std::filesystem::path& path,
                                 const IncludeReader& read) {
    return ScenarioReader(path, read).read(text);
}

std::vector<Part> load_scenario(const std::filesystem::path& path) {
    const IncludeReader read = [](const std::filesystem::path& file) {
        return read_text(file, limit::text_size);
    };
    return parse_scenario(read(path), path, read);
}

}  // namespace vkit::scenario
