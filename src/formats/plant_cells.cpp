#include "formats/plant_cells.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "model/job_columns.hpp"
#include "model/words.hpp"

namespace ingot::io {
namespace {

/// Copies into each empty cell of a shared column that of the job's first row.
template <class Cell, class IsEmpty>
void fill_from_first_rows(std::vector<Cell>& cells, const std::vector<std::size_t>& indices,
                          const Columns& columns, const std::vector<std::size_t>& first_rows,
                          IsEmpty is_empty) {
    for (std::size_t k = 0; k < indices.size(); ++k) {
        const std::string_view field = columns.field(indices[k]);
        const JobColumn* column = find_job_column(field);
        if (field != "quantity" && (column == nullptr || !column->is_shared_by_modes)) continue;
        for (std::size_t row = 0; row < first_rows.size(); ++row) {
            Cell& cell = cells[row * indices.size() + k];
            if (is_empty(cell)) cell = cells[first_rows[row] * indices.size() + k];
        }
    }
}

}  // namespace

Schema::Field machines_column() {
    return {.name = machines_field,
            .aliases = find_job_column(machines_field)->aliases,
            .text = true,
            .later = true};
}

Names names_of(const std::vector<Machine>& table) {
    Names names(table.size());
    std::ranges::transform(table, names.begin(), &Machine::name);
    return names;
}

MachineCells::MachineCells(const std::vector<Machine>& table) : known_(names_of(table), 0) {}

Names MachineCells::at(const Records& records, std::size_t row) const {
    const std::string_view cell = text_of(records, row, machines_field);
    return caseless(cell) == "all" && !known_.has(cell) ? Names{} : known_.read(cell);
}

void settle_modes(Records& records, const ReadOptions& options, Findings& findings) {
    Columns& columns = records.columns;
    if (!columns.find(mode_field) && !columns.find(machines_field)) return;
    std::unordered_map<std::string_view, std::size_t> firsts;
    std::vector<std::size_t> first_rows;
    first_rows.reserve(records.names.size());
    for (const std::string& name : records.names)
        first_rows.push_back(firsts.try_emplace(name, first_rows.size()).first->second);

    const auto has_mode = [](const Kind& kind) { return !kind.mode.empty(); };
    if (firsts.size() == first_rows.size() &&
        !(options.kinds && std::ranges::any_of(*options.kinds, has_mode))) {
        while (const auto column = columns.find(mode_field))
            columns.pass_over(*column, "it is read only where a job has several rows", findings);
        return;
    }
    fill_from_first_rows(records.values, records.number_columns, columns, first_rows,
                         [](double value) { return std::isnan(value); });
    fill_from_first_rows(records.texts, records.text_columns, columns, first_rows,
                         [](const std::string& text) { return text.empty(); });
}

}  // namespace ingot::io
