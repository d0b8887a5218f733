#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
#include <limits>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <simdjson.h>

#include "formats/keywords.hpp"
#include "ingot/error.hpp"

namespace ingot::io {

/// A JSON value, with the key under which a fault in it is reported.
class JsonValue {
public:
    JsonValue(simdjson::dom::element element, std::string_view key)
        : element_(element), key_(key) {}

    JsonValue operator[](std::string_view key) const {
        simdjson::dom::element member;
        if (as<simdjson::dom::object>("an object")[key].get(member) != simdjson::SUCCESS) {
            throw InputError(fmt::format("\"{}\" is missing", key));
        }
        return {member, key};
    }

    /// A member that a reader may ignore: empty if it is absent or is not text.
    [[nodiscard]] std::string optional_text(std::string_view key) const {
        std::string_view text;
        return element_[key].get(text) == simdjson::SUCCESS ? std::string(text) : std::string();
    }

    [[nodiscard]] bool has(std::string_view key) const {
        return element_[key].error() == simdjson::SUCCESS;
    }
    [[nodiscard]] bool is_null() const { return element_.is_null(); }
    [[nodiscard]] bool flag() const { return as<bool>("true or false"); }
    [[nodiscard]] double number() const { return as<double>("a number"); }
    [[nodiscard]] std::string_view text() const { return as<std::string_view>("text"); }

    [[nodiscard]] std::uint32_t index() const {
        // A tool that holds all numbers as doubles may write 1 as 1.0.
        const auto value = as<double>("a whole number");
        if (value < 0 || value != std::floor(value)) refuse("a whole number");
        if (value > std::numeric_limits<std::uint32_t>::max()) refuse("a smaller number");
        return static_cast<std::uint32_t>(value);
    }

    template <class Enum>
    [[nodiscard]] Enum keyword() const {
        const auto value = parse_keyword<Enum>(text());
        if (!value) refuse("one of the format's words");
        return *value;
    }

    /// The items of an array, each converted by `read_item`.
    template <class ReadItem>
    [[nodiscard]] auto list(ReadItem read_item) const {
        const auto array = as<simdjson::dom::array>("an array");
        std::vector<std::invoke_result_t<ReadItem, JsonValue>> items;
        items.reserve(array.size());
        for (const simdjson::dom::element item : array)
            items.push_back(std::invoke(read_item, JsonValue(item, key_)));
        return items;
    }

    /// The items of an array of exactly N.
    template <std::size_t N>
    [[nodiscard]] std::array<JsonValue, N> tuple() const {
        const auto array = as<simdjson::dom::array>("an array");
        if (array.size() != N) refuse(fmt::format("an array of {}", N));
        auto item = array.begin();
        const auto next = [&](std::size_t /*position*/) { return JsonValue(*item++, key_); };
        return [&]<std::size_t... K>(std::index_sequence<K...>) {
            return std::array{next(K)...};
        }(std::make_index_sequence<N>{});
    }

private:
    template <class T>
    [[nodiscard]] T as(std::string_view expected) const {
        T value{};
        if (element_.get(value) != simdjson::SUCCESS) refuse(expected);
        return value;
    }

    [[noreturn]] void refuse(std::string_view expected) const {
        throw InputError(fmt::format("in \"{}\", {} was expected", key_, expected));
    }

    simdjson::dom::element element_;
    std::string_view key_;
};

}  // namespace ingot::io
