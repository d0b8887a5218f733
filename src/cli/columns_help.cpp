#include "cli/columns_help.hpp"

#include <fmt/format.h>

#include "model/job_columns.hpp"

namespace ingot::cli {

std::string columns_help() {
    std::string help = "Columns of a job table:";
    for (const JobColumn& column : job_columns()) {
        help += fmt::format("\n  {:<21} {}", column.name, column.meaning);
        if (column.presence == Presence::required) {
            help += " (required)";
        } else if (const Limit fallback = number_in(Job{}, column)) {
            help += fmt::format(" (default {})", *fallback);
        }
    }
    return help;
}

}  // namespace ingot::cli
