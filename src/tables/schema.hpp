#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "ingot/io.hpp"
#include "tables/row_source.hpp"

namespace ingot::io {

/// The field that holds the name of each row.
inline constexpr std::string_view name_field = "job";

/// The columns that a kind of table may have, and the headers that name them.
class Schema {
public:
    struct Field {
        std::string_view name;
        std::vector<std::string_view> aliases;
        bool required = false;
        /// Otherwise it holds numbers.
        bool text = false;
    };

    /// `chosen` gives the user's own header for some fields, which then have no other.
    /// Throws InputError if it names a field that does not exist, or a header twice.
    Schema(std::vector<Field> fields, const std::map<std::string, std::string>& chosen,
           Spellings spellings);

    /// The field that a header names; empty if none.
    [[nodiscard]] std::string_view field_of(std::string_view header) const;
    /// The field that a header is a slip of the keys away from; empty if none.
    [[nodiscard]] std::string_view nearest_field(std::string_view header) const;
    /// How many different fields a row names: how much it looks like the header.
    [[nodiscard]] std::size_t count_named(const Row& row) const;
    /// Whether a row names every required field.
    [[nodiscard]] bool is_header(const Row& row) const;

    [[nodiscard]] const std::vector<Field>& fields() const { return fields_; }
    [[nodiscard]] bool holds_text(std::string_view field) const;

    [[nodiscard]] const Spellings& spellings() const { return spellings_; }
    /// What to type to choose a header for a field.
    [[nodiscard]] std::string choice_for(std::string_view field) const;
    /// The user's own header for a field; empty if none.
    [[nodiscard]] std::string_view chosen_header(std::string_view field) const;

private:
    std::vector<Field> fields_;
    std::map<std::string_view, std::string> chosen_;
    /// From a header, reduced to its letters and digits, to its field.
    std::map<std::string, std::string_view> headers_;
    Spellings spellings_;
};

}  // namespace ingot::io
