#include <fmt/core.h>

#include <vector>

#include "client/conversation.hpp"
#include "controllers/s02/memory_map.hpp"
#include "controllers/s02/model.hpp"

namespace vkit::s02 {
namespace {

/// An attribute block starts with its own address.
class S02Dialect final : public Dialect {
public:
    using Dialect::Dialect;

    Bytes version_query() const override { return spec().command("query version").with(); }

    /// The selector, the name, two digits and 79.
    std::optional<Identity> recognise(std::string_view heard) const override {
        const Model& model = model_of(spec().id);
        const std::string opening = static_cast<char>(model.selector) + std::string(model.name);
        const std::size_t size = opening.size() + 3;
        if (heard.size() < size || heard.back() != protocol::done ||
            !heard.substr(heard.size() - size).starts_with(opening)) {
            return std::nullopt;
        }
        const std::string_view digits = heard.substr(heard.size() - 3);
        return Identity{spec().id, 0, fmt::format("{}.{}", digits[0], digits[1])};
    }

    /// The version does not tell, since the S02G1's is not known. But only 1.9 reports its
    /// addresses before its 11.
    std::vector<std::string> find_firmware(Conversation& kit) const override {
        kit.quieten();
        const int reports_before = kit.input().address_reports();
        kit.reboot();
        if (kit.input().address_reports() != reports_before) {
            return {"firmware=1.9"};
        }
        kit.ask(std::array{protocol::check_communication});
        return {kit.input().saw_raw_address() ? "report-address=raw" : "report-address=ascii"};
    }

    void quieten(Conversation& kit) const override {
        kit.ask_in_any(forms_of("disable execution"),
                       [&](const CommandSpec& form) { return kit.ask(form.with()); });
    }

    Bytes wipe() const override { return spec().command("erase flash").with(); }

    int first_address(Slot::Kind kind) const override {
        return kind == Slot::Kind::block ? setup_address : s02::first_address;
    }

    std::size_t size_of(Slot::Kind kind) const override {
        return kind == Slot::Kind::block ? BlockBytes{}.size() : image_size(spec().resolution());
    }

    Byte blank() const override { return 0xFF; }

    Bytes download(const Slot& slot, ByteSpan content) const override {
        if (slot.kind == Slot::Kind::image) {
            return spec().command("download image").with({slot.address, content});
        }
        const CommandSpec& command = spec().command("download attribute block");
        Arguments arguments;
        for (const Field& field : command.fields) {
            if (field.is_argument()) {
                arguments.add(content.subspan(arguments.all().size(), field.size));
            }
        }
        return command.encode(arguments);
    }

    Bytes upload(Conversation& kit, const Slot& slot) const override {
        // The kit's own selector comes first, and then the one that its manual prints (ruling K12).
        const auto forms =
            forms_of(slot.kind == Slot::Kind::image ? "upload image" : "upload attribute block");
        const auto ask_in = [&](const CommandSpec& form) {
            return kit.ask_for_hex(form.with({slot.address}));
        };
        return checked(kit.ask_in_any(forms, ask_in), slot, size_of(slot.kind));
    }

    /// 2B is one bit from 2A, and firmware 1.9 programs a block's address as soon as it has it.
    bool is_begun_download(const Slot& slot, ByteSpan content) const override {
        return slot.kind == Slot::Kind::block && (content[0] << 8 | content[1]) == slot.address &&
               is_blank(content.subspan(2));
    }

    Bytes stored(const Memory& storage, const Slot& slot) const override {
        const auto offset = slot.kind == Slot::Kind::image ? image_offset : block_offset;
        return storage.read(offset(slot.address), size_of(slot.kind));
    }

    std::optional<Write> slot_written(const CommandSpec& command,
                                      const Arguments& arguments) const override {
        if (command.effect != CommandSpec::Effect::writes) {
            return std::nullopt;
        }
        const std::string_view name = command.name;
        return Write{{name == "download image" ? Slot::Kind::image : Slot::Kind::block,
                      name == "download setup" ? setup_address : arguments.number(0)}};
    }

private:
    std::vector<const CommandSpec*> forms_of(std::string_view name) const {
        std::vector<const CommandSpec*> forms;
        for (const CommandSpec& command : spec().commands) {
            if (command.name == name) {
                forms.push_back(&command);
            }
        }
        return forms;
    }
};

}  // namespace

const Dialect& dialect(Controller controller) {
    static const S02Dialect of_s02g1(s02g1.controller);
    static const S02Dialect of_s0205(s0205.controller);
    return controller == s02g1.controller ? of_s02g1 : of_s0205;
}

}  // namespace vkit::s02
