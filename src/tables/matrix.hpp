#pragma once

#include <cstddef>
#include <map>
#include <string>

#include "tables/columns.hpp"
#include "tables/header.hpp"

// A matrix has the same labels across its top and down its side, and anything in its corner.

namespace ingot::io {

/// Unless the opening's header names several fields, moves it to the top of a matrix, if there is
/// one.
void look_for_matrix(Opening& opening, const Schema& schema);

struct MatrixHeader {
    /// With a cell for the corner, even if the file has none.
    Row row;
    /// The column of the labels.
    std::size_t side = 0;
};

/// The result refers to `opening`, which must be a matrix.
MatrixHeader matrix_header(const Opening& opening, const Schema& schema);

/// Leaves out the rows right below a matrix's top that only describe its labels, such as their
/// codes or their groups.
void skip_descriptions(Opening& opening, const Columns& columns, Findings& findings);

/// People cross out the cells in which a label meets itself.
class Diagonal {
public:
    explicit Diagonal(const Columns& columns);

    /// Empties the row's cell on the diagonal, if that has no digit.
    void clear_cross(Row& row) const;

private:
    std::size_t side_;
    std::map<std::string, std::size_t> columns_;
};

}  // namespace ingot::io
