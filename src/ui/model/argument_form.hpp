#pragma once

#include <string>
#include <vector>

#include "core/command.hpp"

namespace vkit::ui {

/// A command of the table, with its arguments as they are being typed.
class ArgumentForm {
public:
    struct Entry {
        Field field;
        /// A switch in decimal, another number in hex, a block as hex pairs and quoted text.
        std::string text;

        /// What belongs here: "0001 to 07FF".
        std::string hint() const;
        /// A short block is filled up. Throws InputError.
        Bytes value() const;
        /// A number outside its range can still be sent, to see the controller refuse it.
        bool out_of_range() const;
        /// Puts `image` at the start of the block, and keeps whatever follows it.
        void set_image(const Bitmap& image);
    };

    /// Every argument starts at a value that the controller accepts. `switches` is for one unit.
    ArgumentForm(const CommandSpec& spec, int switches);

    /// Fits the fields that name or count switches, and keeps what has been typed.
    void set_switches(int switches);

    std::vector<Entry>& entries() { return entries_; }

    /// Throws InputError, naming the field.
    Arguments arguments() const;
    Bytes wire() const { return spec_->encode(arguments()); }

private:
    const CommandSpec* spec_;  // an entry of a constant table
    std::vector<Entry> entries_;
};

}  // namespace vkit::ui
