#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/table.hpp"

namespace ingot::io {

/// What the columns of a job table mean.
class Columns {
public:
    /// Throws InputError if a column is missing or repeated. `source` names the file in messages.
    Columns(std::string_view source, const Row& header);

    /// The index of the column that holds a field, such as "base_time".
    [[nodiscard]] std::optional<std::size_t> find(std::string_view field) const;
    [[nodiscard]] std::size_t size() const { return headers_.size(); }
    /// Such as "column 2 (base_time)", with the header as it was typed.
    [[nodiscard]] std::string describe(std::size_t index) const;
    /// The columns that mean nothing, described in one phrase; empty if there are none.
    [[nodiscard]] std::string not_understood() const;

private:
    std::vector<std::string> headers_;
    /// For each column, its field or nothing.
    std::vector<std::string_view> fields_;
};

}  // namespace ingot::io
