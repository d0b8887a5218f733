#include "tables/titles.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace ingot::io {

void apply_titles(const Records& records, std::span<NumberColumn> columns, Findings& findings) {
    const std::string zone = zone_of_title(records.titles);
    std::vector<TimeUnit> units = time_units_in(records.titles);
    std::vector<TimeUnit> own_units;
    std::vector<NumberColumn*> unlabelled;
    for (NumberColumn& column : columns) {
        if (column.quantity == Quantity::moment && column.unit.zone.empty())
            column.unit.zone = zone;
        if (column.quantity != Quantity::duration && column.quantity != Quantity::moment) continue;
        if (column.unit.time) own_units.push_back(*column.unit.time);
        if (!column.unit.time && column.unit.bracketed.empty()) unlabelled.push_back(&column);
    }
    if (units.empty() || unlabelled.empty()) return;
    const auto is_other = [&](TimeUnit unit) { return unit != units.front(); };
    if (units.size() == 1 && std::ranges::none_of(own_units, is_other)) {
        for (NumberColumn* column : unlabelled) column->title_unit = units.front();
        return;
    }
    findings.warn("title", [&] {
        return fmt::format(
            "{}: the title's unit, {}, is not used, since the table names another too; end this "
            "header with its unit",
            records.columns.place_of_header(unlabelled.front()->index), units.front().name);
    });
}

}  // namespace ingot::io
