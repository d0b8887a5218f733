#pragma once

#include <string_view>

namespace ingot::io {

/// The column of a job table that a header names, such as "deadline"; empty if none.
std::string_view job_column_for(std::string_view header);

}  // namespace ingot::io
