#pragma once

#include <cstddef>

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

}  // namespace ingot::io
