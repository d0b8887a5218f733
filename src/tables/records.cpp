#include "tables/records.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "tables/decimal_marks.hpp"
#include "tables/formula_guard.hpp"
#include "tables/header.hpp"
#include "tables/limits.hpp"
#include "tables/matrix.hpp"
#include "tables/row_filter.hpp"
#include "tables/totals.hpp"
#include "text/number.hpp"
#include "text/text.hpp"

namespace ingot::io {
namespace {

constexpr double no_value = std::numeric_limits<double>::quiet_NaN();

bool is_infinity(const Cell& cell) {
    const std::string word = lower_case(trimmed(cell.text));
    return word == "inf" || word == "+inf" || word == "infinity" || word == "\u221E";
}

/// Such as "Rate (%)" or "%/min".
bool is_percent_unit(std::string_view text) { return text.find('%') != std::string_view::npos; }

/// Whether rows start with a label that has no header, as R's write.table and pandas print them.
bool has_row_labels(const Row& header, const Row& first, const Schema& schema, char delimiter) {
    if (first.cells.size() != header.cells.size() + 1 || is_blank(first.cells.back())) return false;
    const Cell& label = first.cells.front();
    const auto name = std::ranges::find(
        header.cells, name_field, [&](const Cell& cell) { return schema.field_of(cell.text); });
    const bool counts =
        !label.text.empty() && label.text.find_first_not_of("0123456789") == std::string_view::npos;
    if (name == header.cells.end()) return label.quoted || (counts && delimiter != ',');
    const Cell& shifted = first.cells[static_cast<std::size_t>(name - header.cells.begin()) + 1];
    return (label.quoted && shifted.quoted) ||
           (counts && (label.quoted || delimiter == ' ' || !is_number(shifted)));
}

Row header_of(const Opening& opening, const Schema& schema, std::optional<char> delimiter) {
    Row header = opening.rows[opening.header].view();
    // NumPy writes its header as a comment.
    const bool commented = delimiter == ' ' && header.cells.front().text == "#";
    if (!delimiter || opening.header + 1 == opening.rows.size()) return header;
    const Row first = opening.rows[opening.header + 1].view();
    if (commented && first.cells.size() < header.cells.size()) {
        header.cells.erase(header.cells.begin());
    } else if (has_row_labels(header, first, schema, *delimiter)) {
        header.cells.insert(header.cells.begin(), Cell{});
    }
    return header;
}

Columns columns_of(const std::string& file, const RowSource& source, const Schema& schema,
                   const Opening& opening) {
    if (!opening.is_matrix)
        return {file, source, schema, header_of(opening, schema, source.delimiter())};
    const MatrixHeader header = matrix_header(opening, schema);
    return {file, source, schema, header.row, header.side};
}

/// Turns rows into records. A row that cannot be read adds none, so that one mistake gives one
/// message.
class Collector {
public:
    Collector(Records& records, const Schema& schema, std::optional<char> decimal, bool is_matrix,
              Findings& findings)
        : records_(records),
          columns_(records.columns),
          name_column_(columns_.find(name_field)),
          decimal_(decimal),
          spellings_(schema.spellings()),
          has_totals_(!schema.allows_matrix()),
          findings_(findings) {
        for (std::size_t i = 0; i < columns_.size(); ++i) {
            const Schema::Field& field = schema.field(columns_.field(i));
            if (field.later || (is_matrix && field.name == schema.subject().matrix_cell))
                records.trials.push_back({i});
            if (field.name.empty()) {
                if (columns_.header(i).empty()) unnamed_.push_back(i);
            } else if (field.text) {
                if (field.name != name_field) records.text_columns.push_back(i);
            } else if (!field.later) {
                if (field.required) summed_ = numbers_.size();
                numbers_.push_back({i, field.required && !is_matrix,
                                    !is_matrix && is_percent_unit(columns_.header(i))});
            }
        }
        records.usual_numbers = numbers_.size();
        for (Trial& trial : records.trials) {
            const Schema::Field& field = schema.field(columns_.field(trial.column));
            if (field.later && !field.text)
                numbers_.push_back({trial.column, false, false, &trial});
        }
        for (const NumberColumn& column : numbers_) records.number_columns.push_back(column.index);
    }

    void reserve(std::size_t rows) {
        records_.lines.reserve(rows);
        if (name_column_) records_.names.reserve(rows);
        records_.values.reserve(rows * numbers_.size());
    }

    void take_units(const Row& row) {
        for (NumberColumn& column : numbers_) {
            column.percent = column.percent || is_percent_unit(cell(row, column.index).text);
        }
        findings_.warn("units", [&] {
            return columns_.place(row.line) +
                   ": this is taken for a row of units; times are not converted";
        });
    }

    void add(const Row& row) {
        if (records_.lines.size() == most_jobs) {
            throw InputError(fmt::format("{}: a table may have at most {} {}s",
                                         columns_.place(row.line), most_jobs,
                                         columns_.schema().subject().noun));
        }
        for (const std::size_t index : unnamed_) {
            if (!is_blank(cell(row, index))) columns_.mark_used(index);
        }
        const std::size_t earlier_faults = findings_.count_faults();
        const std::size_t first_slot = records_.values.size();
        const std::size_t first_text = records_.texts.size();
        const std::string_view name = name_column_ ? text_in(row, {}, *name_column_) : "";
        for (const std::size_t index : records_.text_columns) {
            records_.texts.emplace_back(text_in(row, name, index));
        }
        const bool labelled =
            has_totals_ && ((name_column_ && is_totals_label(cell(row, *name_column_).text)) ||
                            (name_column_ != 0U && is_totals_label(cell(row, 0).text)));
        for (std::size_t k = 0; k < numbers_.size(); ++k) {
            const auto value = number_in(row, name, k);
            if (!value && !labelled) check_unread(row, name, numbers_[k]);
            if (value && !labelled && numbers_[k].trial != nullptr)
                note_number(row, *numbers_[k].trial);
            records_.values.push_back(value.value_or(no_value));
        }
        if (findings_.count_faults() > earlier_faults) {
            records_.values.resize(first_slot);
            records_.texts.resize(first_text);
            marks_.forget_from(first_slot);
            return;
        }
        if (labelled) labelled_.push_back(records_.lines.size());
        records_.lines.push_back(row.line);
        if (name_column_) records_.names.emplace_back(name);
    }

    void finish(std::optional<char> delimiter) {
        if (!marks_.settle(records_.values, numbers_.size(), delimiter, spellings_.decimal_choices,
                           findings_))
            findings_.throw_faults();
        if (has_totals_) remove_totals(records_, labelled_, summed_, findings_);
    }

private:
    struct NumberColumn {
        std::size_t index = 0;
        bool required = false;
        /// Whether its unit says that 5 means 5%.
        bool percent = false;
        Trial* trial = nullptr;
    };

    static Cell cell(const Row& row, std::size_t index) {
        return index < row.cells.size() ? row.cells[index] : Cell{};
    }

    /// "12/21" is as likely to be a date as a fraction.
    static void note_number(const Row& row, Trial& trial) {
        const Cell found = cell(row, trial.column);
        trial.has_number = trial.has_number ||
                           (found.text.find('/') == std::string_view::npos && !is_infinity(found));
    }

    /// `cause` is called only if the fault can be among those that are shown.
    template <class Cause>
    void fault(const Row& row, std::string_view name, std::size_t index, Cause cause) {
        const auto trial = std::ranges::find(records_.trials, index, &Trial::column);
        const bool on_trial = trial != records_.trials.end();
        if (on_trial && trial->findings.has_enough_faults()) return;
        (on_trial ? trial->findings : findings_)
            .fault(row.line, columns_.place(row.line, name, index), cause());
    }

    std::string_view text_in(const Row& row, std::string_view name, std::size_t index) {
        const Cell found = cell(row, index);
        if (found.kind != Cell::Kind::error) return without_formula_guard(found.text, found.quoted);
        fault(row, name, index,
              [&] { return fmt::format("holds {}, but must be a name", printable(found.text)); });
        return {};
    }

    std::optional<double> number_in(const Row& row, std::string_view name, std::size_t k) {
        const NumberColumn& column = numbers_[k];
        const Cell found = cell(row, column.index);
        if (found.kind == Cell::Kind::error) return std::nullopt;
        auto number =
            read_typed_number(found.text, found.kind == Cell::Kind::number ? '.' : decimal_);
        if (!number && column.trial != nullptr && is_infinity(found)) return HUGE_VAL;
        if (!number) return std::nullopt;
        const auto where = [&] {
            return fmt::format("{}: \"{}\"", columns_.place(row.line, name, column.index),
                               printable(found.text));
        };
        if (column.percent && !number->percent && !found.percent) {
            number->value /= 100;
            if (number->if_grouping) *number->if_grouping /= 100;
            findings_.warn(columns_.header(column.index) + '%', [&] {
                return where() + " is read as a percentage, because of the column's unit";
            });
        }
        if (number->mark == 0) marks_.add_whole(k);
        marks_.add(*number, records_.values.size(), where);
        return number->value;
    }

    /// Reports a cell that gave no number, unless it may be empty.
    void check_unread(const Row& row, std::string_view name, const NumberColumn& column) {
        const Cell found = cell(row, column.index);
        if (!column.required && is_missing(found)) return;
        fault(row, name, column.index, [&] { return why_unread(found); });
    }

    [[nodiscard]] std::string why_unread(const Cell& found) const {
        if (found.kind == Cell::Kind::error) {
            return fmt::format("holds {}, but must be a number", printable(found.text));
        }
        if (decimal_ && is_number(found)) {
            return fmt::format("\"{}\" is not a number with the decimal mark '{}' that {} names",
                               printable(found.text), *decimal_, spellings_.decimal);
        }
        return why_not_a_number(trimmed(found.text));
    }

    Records& records_;
    Columns& columns_;
    std::optional<std::size_t> name_column_;
    std::optional<char> decimal_;
    const Spellings& spellings_;
    bool has_totals_;
    Findings& findings_;
    std::vector<NumberColumn> numbers_;
    std::vector<std::size_t> unnamed_;
    std::size_t summed_ = 0;
    std::vector<std::size_t> labelled_;
    DecimalMarks marks_;
};

/// A table that a program writes often has every column, with defaults in those that it does not
/// use.
bool is_set(const Row& row, std::size_t column) {
    const std::string_view text = column < row.cells.size() ? row.cells[column].text : "";
    return !text.empty() && text != "1" && text != "1.0";
}

}  // namespace

Records read_records(const std::string& file, RowSource& source, const Schema& schema,
                     std::optional<char> decimal, Findings& findings) {
    if (decimal && decimal != '.' && decimal != ',')
        throw InputError("the decimal mark must be '.' or ','");
    const Opening opening = read_opening(source, schema);
    if (opening.rows.empty())
        throw InputError(
            fmt::format("{}: it is empty, so there are no {}s", file, schema.subject().noun));
    Records records{columns_of(file, source, schema, opening)};
    std::vector<Columns::Unread> unread = records.columns.pass_over_unread(findings);
    Collector collector(records, schema, decimal, opening.is_matrix, findings);
    collector.reserve(std::min(source.estimate_rows(records.columns.size()), most_jobs));
    RowFilter filter(records, source.delimiter(), findings);

    const auto take = [&](const Row& row) {
        if (filter.is_units(row)) {
            collector.take_units(row);
        } else if (filter.admits(row)) {
            collector.add(row);
            for (Columns::Unread& column : unread)
                column.is_set = column.is_set || is_set(row, column.index);
        }
    };
    for (std::size_t i = 0; i < opening.rows.size() && !findings.has_enough_faults(); ++i) {
        if (i < opening.header) filter.check_title(opening.rows[i].view());
        if (i > opening.header) take(opening.rows[i].view());
    }
    Row row;
    while (!findings.has_enough_faults() && source.next(row)) take(row);
    filter.finish();
    collector.finish(source.delimiter());
    for (const auto& [index, cause, set] : unread) {
        if (set) records.columns.pass_over(index, cause, findings);
    }
    return records;
}

void add_warnings(const Records& records, const Findings& findings,
                  std::vector<std::string>& warnings) {
    if (const std::string ignored = records.columns.not_understood(); !ignored.empty()) {
        warnings.push_back(
            fmt::format("{}: not understood, so ignored: {}", records.columns.place(0), ignored));
    }
    for (std::string& warning : findings.warnings()) warnings.push_back(std::move(warning));
}

}  // namespace ingot::io
