#pragma once

#include <string_view>
#include <vector>

#include "ingot/problem.hpp"
#include "text/units.hpp"

namespace ingot::io {

/// For `Schema::Field::unitless`.
inline constexpr std::string_view meaning_of_weight = "a priority, and no mass";

/// The column of a job table that a header names, such as "deadline"; empty if none.
std::string_view job_column_for(std::string_view header);

/// Changes the unit of all their times.
void convert_changeovers(std::vector<Changeover>& listed, ChangeoverMatrix& matrix, TimeUnit from,
                         TimeUnit to);

}  // namespace ingot::io
