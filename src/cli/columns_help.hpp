#pragma once

#include <string>

namespace ingot::cli {

/// The columns of a job table, a line each, for `ingot --help`.
std::string columns_help();

}  // namespace ingot::cli
