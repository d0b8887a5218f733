#include "tables/collector.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "tables/blocks.hpp"
#include "tables/formula_guard.hpp"
#include "tables/limits.hpp"
#include "text/text.hpp"

namespace ingot::io {
namespace {

Records& with_trials_and_texts(Records& records, bool is_matrix) {
    const Schema& schema = records.columns.schema();
    for (std::size_t i = 0; i < records.columns.size(); ++i) {
        const Schema::Field& field = schema.field(records.columns.field(i));
        if (field.later || (is_matrix && field.name == schema.subject().matrix_cell))
            records.trials.push_back({i});
        if (field.text && field.name != name_field) records.text_columns.push_back(i);
    }
    const auto lists_rows = [&](const Trial& trial) {
        const Schema::Field& field = schema.field(records.columns.field(trial.column));
        return field.list && field.known_names.empty();
    };
    // A list may name the rows by either of their columns of names.
    if (const auto other = records.columns.other_names();
        other && std::ranges::any_of(records.trials, lists_rows))
        records.text_columns.push_back(*other);
    return records;
}

}  // namespace

Collector::Collector(Records& records, const ReadOptions& options, bool is_matrix,
                     Findings& findings)
    : records_(with_trials_and_texts(records, is_matrix)),
      columns_(records.columns),
      name_column_(columns_.find(name_field)),
      anchor_(columns_.anchor()),
      has_totals_(!columns_.schema().allows_matrix()),
      findings_(findings),
      numbers_(records, options, is_matrix, findings) {
    for (std::size_t i = 0; i < columns_.size(); ++i) {
        if (columns_.field(i).empty() && columns_.header(i).empty()) unnamed_.push_back(i);
    }
}

void Collector::reserve(std::size_t rows) {
    records_.lines.reserve(rows);
    if (name_column_) records_.names.reserve(rows);
    records_.values.reserve(rows * records_.number_columns.size());
}

void Collector::add(const Row& row) {
    if (records_.lines.size() == most_jobs) {
        throw InputError(fmt::format("{}: a table may have at most {} {}s",
                                     columns_.place(row.line), most_jobs,
                                     columns_.schema().subject().noun));
    }
    for (const std::size_t index : unnamed_) {
        if (!is_blank(cell_at(row, index))) columns_.mark_used(index);
    }
    const std::size_t earlier_faults = findings_.count_faults();
    const std::size_t first_slot = records_.values.size();
    const std::size_t first_text = records_.texts.size();
    const std::string_view name = name_column_ ? text_in(row, {}, *name_column_) : "";
    for (const std::size_t index : records_.text_columns)
        records_.texts.emplace_back(text_in(row, name, index));
    auto signs = has_totals_ ? totals_signs(row) : std::nullopt;
    // If the name only begins or ends like a total, the row is probably a job, and a word in place
    // of a number is a mistake.
    const bool may_total = signs && (signs->has_formula || is_missing(cell_at(row, anchor_)) ||
                                     name.empty() || name.find(' ') == std::string_view::npos);
    if (signs) signs->lacks_anchor = lacks_anchor(row);
    numbers_.add(row, name, may_total);
    if (findings_.count_faults() > earlier_faults) {
        numbers_.forget_from(first_slot);
        records_.texts.resize(first_text);
        return;
    }
    if (signs) signs_.push_back(*std::move(signs));
    records_.lines.push_back(row.line);
    if (name_column_) records_.names.emplace_back(name);
}

/// A row with a name of its own is a job, whatever its other cells say.
std::optional<TotalsSigns> Collector::totals_signs(const Row& row) const {
    const std::size_t index = records_.lines.size();
    const bool has_formula = columns_.schema().records_need_a_number()
                                 ? cell_at(row, anchor_).totals
                                 : std::ranges::any_of(row.cells, &Cell::totals);
    const Cell& name = cell_at(row, name_column_.value_or(0));
    if (is_totals_label(name.text))
        return TotalsSigns{index, std::string(name.text), false, has_formula};
    if (name_column_ ? is_blank(name) : !is_number(name)) {
        const auto label = std::ranges::find_if(row.cells, is_totals_label, &Cell::text);
        if (label != row.cells.end())
            return TotalsSigns{index, std::string(label->text), true, has_formula};
    }
    // An Excel table counts the names in its totals row.
    if (name_column_ > 0U && is_totals_label(row.cells.front().text) && is_number(name))
        return TotalsSigns{index, std::string(row.cells.front().text), true, has_formula};
    return has_formula ? std::optional(TotalsSigns{index, {}, false, true}) : std::nullopt;
}

bool Collector::lacks_anchor(const Row& row) const {
    const Cell& cell = cell_at(row, anchor_);
    const auto& is_known = columns_.schema().subject().is_known;
    if (is_known && is_known(std::string(cell.name()))) return false;
    return is_missing(cell) ||
           (anchor_ == name_column_ ? is_bare_totals_label(cell.text) : is_totals_label(cell.text));
}

void Collector::finish(std::optional<char> delimiter) {
    numbers_.settle(delimiter);
    if (has_totals_) remove_totals(records_, signs_, findings_);
    if (!columns_.schema().records_need_a_number() || columns_.schema().subject().is_log) return;
    const auto& is_known = columns_.schema().subject().is_known;
    if (records_.names.size() < 2 || is_known || !is_setting(records_.names.back())) return;
    const auto last = std::span(records_.values).last(records_.number_columns.size());
    if (std::ranges::count_if(last, [](double value) { return !std::isnan(value); }) > 1) return;
    findings_.warn("setting", [&] {
        return columns_.place(records_.lines.back(), records_.names.back()) +
               ": this is read as a job, but looks like a setting; if it is one, delete it";
    });
}

std::string_view Collector::text_in(const Row& row, std::string_view name, std::size_t index) {
    const Cell& cell = cell_at(row, index);
    if (cell.kind != Cell::Kind::error || index == columns_.other_names())
        return without_formula_guard(cell.name(), cell.quoted);
    records_.fault(row.line, name, index, findings_, [&] {
        return fmt::format("holds {}, but must be a name", printable(cell.text));
    });
    return {};
}

}  // namespace ingot::io
