#pragma once

#include <cstddef>
#include <exception>
#include <functional>
#include <memory>
#include <string_view>
#include <vector>

#include "tables/workbook/package.hpp"

struct XML_ParserStruct;

namespace ingot::io::workbook {

/// An opening tag. Names lose their prefixes, and namespaces are not looked at, so that the
/// transitional and the strict form of OOXML read alike.
struct Tag {
    std::string_view name;
    /// Names and values in turn, then a null pointer.
    const char** attributes;

    /// Empty if the attribute is absent.
    std::string_view operator[](std::string_view attribute) const;
    [[nodiscard]] bool is_set(std::string_view attribute) const;
    /// Whether it strikes a font through.
    [[nodiscard]] bool strikes() const {
        return name == "strike" && ((*this)["val"].empty() || is_set("val"));
    }
};

/// What to do with the pieces of a document. Any of them may throw; `close` and `text` may be
/// absent.
struct XmlEvents {
    std::function<void(const Tag&)> open;
    std::function<void(std::string_view name)> close;
    /// One run of text may come in several calls.
    std::function<void(std::string_view text)> text;
};

/// Parses a part in bounded memory. It refuses DTDs, and so every entity that could expand. Of
/// alternate contents it gives only the fallback, which needs no extension.
class XmlStream {
public:
    XmlStream(Part part, XmlEvents events);
    XmlStream(const XmlStream&) = delete;
    XmlStream& operator=(const XmlStream&) = delete;

    /// Parses the next piece; false once there is none. Throws InputError for a damaged part.
    bool advance();

private:
    /// Runs a handler, whose exception must not pass through the parser's C frames.
    template <typename Handler>
    static void guarded(void* stream, Handler handler);
    void open(const Tag& tag);
    void close(std::string_view name);
    [[noreturn]] void refuse(std::string_view cause) const;

    Part part_;
    XmlEvents events_;
    std::unique_ptr<XML_ParserStruct, void (*)(XML_ParserStruct*)> parser_;
    std::vector<char> buffer_;
    std::exception_ptr failure_;
    std::size_t depth_ = 0;
    /// The depth of the alternative that is being passed over; 0 outside any.
    std::size_t skipped_depth_ = 0;
    std::size_t bytes_since_event_ = 0;
    bool finished_ = false;
};

/// Parses the whole of a part.
void read_xml(Part part, XmlEvents events);

}  // namespace ingot::io::workbook
