#include "tables/side_tables.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "ingot/error.hpp"

namespace ingot::io {
namespace {

/// Neighbouring columns that are in use.
struct Run {
    std::size_t first = 0;
    std::size_t end = 0;
    std::set<std::string_view> fields = {};  // NOLINT(readability-redundant-member-init)
    /// The number of rows below the header that these columns fill.
    std::size_t depth = 0;
};

std::vector<Run> runs_of(const Row& header, std::span<const KeptRow> body,
                         const std::optional<DeclaredTable>& declared, const Schema& schema) {
    // For each column, 1 more than the number of rows that it fills; 0 if it is unused.
    std::vector<std::size_t> reach;
    const auto note = [&](const Row& row, std::size_t depth) {
        reach.resize(std::max(reach.size(), row.cells.size()));
        for (std::size_t i = 0; i < row.cells.size(); ++i) {
            if (!is_blank(row.cells[i])) reach[i] = depth + 1;
        }
    };
    note(header, 0);
    for (std::size_t k = 0; k < body.size() && (k == 0 || !body[k].view().after_gap); ++k) {
        if (is_content(body[k].view())) note(body[k].view(), k + 1);
    }
    std::vector<Run> runs;
    for (std::size_t i = 0; i < reach.size(); ++i) {
        if (reach[i] == 0) continue;
        const bool at_edge =
            declared && (i == declared->first_column || i == declared->last_column + 1);
        if (runs.empty() || runs.back().end < i || at_edge) runs.push_back({i});
        Run& run = runs.back();
        run.end = i + 1;
        run.depth = std::max(run.depth, reach[i] - 1);
        if (const auto field = schema.field_at(header, i); !field.empty()) run.fields.insert(field);
    }
    return runs;
}

std::string columns_text(const Run& run, const Row& header) {
    Row part;
    for (std::size_t i = run.first; i < run.end; ++i) part.cells.push_back(cell_at(header, i));
    const std::string headers = count_filled(part) > 0 ? " (" + text_of(part) + ")" : "";
    if (run.end == run.first + 1) return fmt::format("column {}{}", run.end, headers);
    return fmt::format("columns {} to {}{}", run.first + 1, run.end, headers);
}

}  // namespace

std::optional<DeclaredTable> declared_at(const Row& header, std::size_t body_line,
                                         const RowSource& source, const Schema& schema) {
    const auto column = schema.required_column(header);
    for (const DeclaredTable& table : source.declared_tables()) {
        if (table.first_line >= header.line && table.first_line <= body_line &&
            column >= table.first_column && column <= table.last_column)
            return table;
    }
    return std::nullopt;
}

std::vector<bool> columns_beside(const Row& header, std::span<const KeptRow> body,
                                 const std::optional<DeclaredTable>& declared, const Schema& schema,
                                 const std::string& place, Findings& findings) {
    const std::vector<Run> runs = runs_of(header, body, declared, schema);
    const auto column = schema.required_column(header);
    if (runs.size() < 2 || !column) return {};
    const std::string_view required = schema.match(cell_at(header, *column).text, *column).field;
    const std::string_view label = schema.subject().label;
    const auto rank = [&](const Run& run) {
        return std::pair(run.fields.contains(required), run.fields.contains(label));
    };
    const Run& main = *std::ranges::max_element(runs, {}, rank);

    std::vector<bool> beside;
    for (const Run& run : runs) {
        if (&run == &main) continue;
        if (rank(run) == rank(main)) {
            throw InputError(fmt::format(
                "{}: two tables stand side by side, in {} and {}; put one below the other, or "
                "choose with {}, where #{} is column {}",
                place, columns_text(main, header), columns_text(run, header),
                schema.choice_for(required), *column + 1, *column + 1));
        }
        const bool repeats = std::ranges::any_of(
            run.fields, [&](std::string_view field) { return main.fields.contains(field); });
        const bool is_chosen = std::ranges::any_of(run.fields, [&](std::string_view field) {
            return !schema.chosen_header(field).empty();
        });
        // A lookup list begins with a column of its own keys.
        const bool has_keys = !run.fields.empty() && schema.field_at(header, run.first).empty();
        const bool is_needed = is_chosen || (!repeats && run.fields.contains(label));
        const auto warn = [&](std::string_view what) {
            findings.warn(what, [&] {
                return fmt::format("{}: what stands in {} {}", place, columns_text(run, header),
                                   what);
            });
        };
        if (is_needed) continue;
        if (repeats || run.depth > main.depth || (has_keys && run.depth < main.depth)) {
            beside.resize(run.end);
            std::fill(beside.begin() + static_cast<std::ptrdiff_t>(run.first), beside.end(), true);
            warn("is taken for another list, beside the table, and ignored");
            findings.guess("a list beside the table ignored");
        } else if (has_keys) {
            warn("is read as part of the table, though it stands apart");
        }
    }
    return beside;
}

}  // namespace ingot::io
