#pragma once

#include <string_view>

namespace ingot::io {

/// What a changeover matrix says of the kinds down its side: that they come before those across the
/// top, that they come after them, or something that may mean either.
enum class Side { before, after, doubtful };

/// From a corner such as "next \ previous" or "to ↓ from →", or a title such as "rows: next job".
Side side_of_matrix(std::string_view corner, std::string_view titles);

}  // namespace ingot::io
