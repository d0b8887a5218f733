#include "formats/table_columns.hpp"

#include <fmt/format.h>

namespace ingot::io {

void warn_of_default(const Records& records, std::size_t row, std::string_view name,
                     std::size_t column, double fallback, Findings& findings) {
    findings.warn(records.columns.field(column), [&] {
        return fmt::format("{}: is empty, so the default of {} is used",
                           records.columns.place(records.lines[row], name, column), fallback);
    });
}

}  // namespace ingot::io
