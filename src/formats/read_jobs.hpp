#pragma once

#include <map>
#include <string>
#include <string_view>

#include "ingot/io.hpp"

namespace ingot::io {

/// For each column that was read, its header as the file has it.
using Headers = std::map<std::string_view, std::string>;

/// As the public `read_jobs`.
JobTable read_jobs(Source source, const ReadOptions& options, Headers& headers);

/// The column of a job table that a header names, such as "deadline"; empty if none.
std::string_view job_column_for(std::string_view header);

}  // namespace ingot::io
