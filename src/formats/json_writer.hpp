#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "model/large_buffers.hpp"

namespace ingot::io {

/// Appends JSON to one buffer. The caller supplies the punctuation, and so chooses the layout.
class JsonWriter {
public:
    explicit JsonWriter(std::size_t expected_bytes) { reserve_to_fill(out_, expected_bytes); }

    JsonWriter& raw(std::string_view json) {
        out_ += json;
        return *this;
    }

    /// Begins one of our documents, and ends it.
    JsonWriter& open(std::string_view format, unsigned version) {
        return raw("{\n \"format\": ").text(format).member("version").integer(version);
    }
    std::string close() { return raw("\n}\n").take(); }

    /// Starts a member other than the first of the outermost object, on a line of its own.
    JsonWriter& member(std::string_view key) { return raw(",\n ").text(key).raw(": "); }
    /// The same for an inner object, on the same line.
    JsonWriter& field(std::string_view key) { return raw(", \"").raw(key).raw("\": "); }
    /// Throws InputError unless `value` is UTF-8.
    JsonWriter& text(std::string_view value);
    /// Throws InputError unless `value` is finite.
    JsonWriter& number(double value);
    /// No value is null.
    JsonWriter& number(std::optional<double> value) { return value ? number(*value) : raw("null"); }
    JsonWriter& integer(std::uint64_t value);
    JsonWriter& flag(bool value) { return raw(value ? "true" : "false"); }

    /// An array in which `write_item` writes each of `items`.
    template <class Items, class WriteItem>
    JsonWriter& array(const Items& items, WriteItem write_item) {
        out_ += '[';
        bool first = true;
        for (const auto& item : items) {
            if (!std::exchange(first, false)) out_ += ',';
            write_item(item);
        }
        return raw("]");
    }
    JsonWriter& texts(std::span<const std::string> values) {
        return array(values, [&](const std::string& value) { text(value); });
    }

    std::string take() { return std::move(out_); }

private:
    std::string out_;
};

}  // namespace ingot::io
