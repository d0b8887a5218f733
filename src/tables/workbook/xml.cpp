#include "tables/workbook/xml.hpp"

#include <new>
#include <utility>

#include <expat.h>
#include <fmt/format.h>

namespace ingot::io::workbook {
namespace {

constexpr std::size_t piece_bytes = std::size_t{1} << 16U;
constexpr std::size_t most_depth = 64;
/// The parser holds a whole tag or comment in memory, and may scan it again with every piece.
constexpr std::size_t most_tag_bytes = std::size_t{4} << 20U;

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

}  // namespace

std::string_view Tag::operator[](std::string_view attribute) const {
    for (const char** pair = attributes; *pair != nullptr; pair += 2) {
        const std::string_view key = pair[0];
        if (without_prefix(key) == attribute && !key.starts_with("xmlns:")) return pair[1];
    }
    return {};
}

bool Tag::is_set(std::string_view attribute) const {
    const std::string_view value = (*this)[attribute];
    return value == "1" || value == "true";
}

template <typename Handler>
void XmlStream::guarded(void* stream, Handler handler) {
    XmlStream& self = *static_cast<XmlStream*>(stream);
    if (self.failure_) return;
    self.bytes_since_event_ = 0;
    try {
        handler(self);
    } catch (...) {
        self.failure_ = std::current_exception();
        XML_StopParser(self.parser_.get(), XML_FALSE);
    }
}

XmlStream::XmlStream(Part part, XmlEvents events)
    : part_(std::move(part)),
      events_(std::move(events)),
      parser_(XML_ParserCreate(nullptr), XML_ParserFree),
      buffer_(piece_bytes) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetStartElementHandler(
        parser_.get(), [](void* stream, const char* name, const char** rest) {
            guarded(stream, [&](XmlStream& self) { self.open({without_prefix(name), rest}); });
        });
    XML_SetEndElementHandler(parser_.get(), [](void* stream, const char* name) {
        guarded(stream, [&](XmlStream& self) { self.close(without_prefix(name)); });
    });
    XML_SetCharacterDataHandler(parser_.get(), [](void* stream, const char* text, int size) {
        guarded(stream, [&](XmlStream& self) {
            if (self.events_.text && self.skipped_depth_ == 0)
                self.events_.text({text, static_cast<std::size_t>(size)});
        });
    });
    XML_SetStartDoctypeDeclHandler(parser_.get(), [](void* stream, const char*, const char*,
                                                     const char*, int) {
        guarded(stream, [](XmlStream& self) { self.refuse("has a DTD, which is not allowed"); });
    });
}

void XmlStream::open(const Tag& tag) {
    if (++depth_ > most_depth) refuse("is nested too deeply");
    if (skipped_depth_ == 0 && tag.name == "Choice") skipped_depth_ = depth_;
    if (skipped_depth_ == 0) events_.open(tag);
}

void XmlStream::close(std::string_view name) {
    if (skipped_depth_ == 0 && events_.close) events_.close(name);
    if (depth_-- == skipped_depth_) skipped_depth_ = 0;
}

bool XmlStream::advance() {
    if (finished_) return false;
    const std::size_t size = part_.read(buffer_);
    finished_ = size == 0;
    bytes_since_event_ += size;
    if (bytes_since_event_ > most_tag_bytes) refuse("has a tag of several megabytes");
    const XML_Status status =
        XML_Parse(parser_.get(), buffer_.data(), static_cast<int>(size), finished_ ? 1 : 0);
    if (failure_) std::rethrow_exception(failure_);
    if (status != XML_STATUS_OK) {
        const XML_Error error = XML_GetErrorCode(parser_.get());
        if (error == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
        refuse(fmt::format("is not valid XML ({})", XML_ErrorString(error)));
    }
    return true;
}

void XmlStream::refuse(std::string_view cause) const {
    refuse_damaged(part_.source(), fmt::format("{} {}", part_.path(), cause));
}

void read_xml(Part part, XmlEvents events) {
    XmlStream stream(std::move(part), std::move(events));
    while (stream.advance()) {
    }
}

}  // namespace ingot::io::workbook
