#include <algorithm>

#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/input.hpp"
#include "cli/layout.hpp"
#include "model/job_columns.hpp"
#include "model/plant_columns.hpp"
#include "text/text.hpp"
#include "text/timeline.hpp"

namespace ingot::cli {
namespace {

constexpr std::size_t most_jobs_shown = 10;
constexpr std::size_t longest_cell = 32;

std::string columns_text(const Reading& reading) {
    std::vector<Column> table{
        {.name = "#"}, {.name = "header", .is_text = true}, {.name = "read as", .is_text = true}};
    for (const auto& [position, header, field, remark] : reading.columns) {
        table[0].cells.push_back(std::to_string(position));
        table[1].cells.push_back(io::printable(header, longest_cell));
        table[2].cells.push_back(fmt::format("{}{}{}", field.empty() ? "nothing" : field,
                                             remark.empty() ? "" : ": ", remark));
    }
    return paragraph("Header", reading.header_place) + "\n" + joined(table_lines(table)) + "\n";
}

std::string left_out_text(const Reading& reading) {
    if (reading.left_out.empty()) return paragraph("Left out", "no row");
    std::vector<Column> table{{.name = "where", .is_text = true},
                              {.name = "why", .is_text = true},
                              {.name = "text", .is_text = true}};
    for (const auto& [place, text, reason] : reading.left_out) {
        table[0].cells.push_back(place);
        table[1].cells.push_back(reason);
        table[2].cells.push_back(text);
    }
    const bool has_all = reading.left_out.size() == reading.rows_left_out;
    return paragraph("Left out", counted(reading.rows_left_out, "row") +
                                     (has_all ? ""
                                              : fmt::format(", of which these are {}",
                                                            reading.left_out.size()))) +
           "\n" + joined(table_lines(table)) + "\n";
}

template <class Record>
Column shown_column(const ingot::Column<Record>& of, std::span<const Record> jobs,
                    const Labels& labels) {
    const auto timeline = of.quantity == Quantity::moment ? io::Timeline::of(labels) : std::nullopt;
    const bool is_time = of.quantity == Quantity::duration || of.quantity == Quantity::moment;
    Column column{
        std::string(of.name), is_time && !timeline ? labels.time_unit : "", {}, of.holds_text()};
    const Overloaded text_of{
        [&](const Limit& value) {
            return !value ? "" : timeline ? timeline->text(*value) : number_text(*value);
        },
        [](const std::string& name) { return name; },
        [](const Names& names) { return fmt::format("{}", fmt::join(names, "; ")); }};
    for (const Record& job : jobs)
        column.cells.push_back(io::printable(
            of.visit([&](auto member) { return text_of(job.*member); }), longest_cell));
    return column;
}

std::string jobs_text(const Problem& problem, const Reading& reading, const Labels& labels) {
    const auto jobs = std::span(problem.jobs).first(std::min(problem.jobs.size(), most_jobs_shown));
    const std::string text =
        paragraph("Jobs", fmt::format("{}{}{}, read as", count_jobs(problem),
                                      count_jobs(problem) < problem.jobs.size()
                                          ? fmt::format(" in {} rows", problem.jobs.size())
                                          : "",
                                      jobs.size() < problem.jobs.size()
                                          ? fmt::format("; the first {}", jobs.size())
                                          : "")) +
        "\n";
    std::vector<Column> table;
    for (const JobColumn& column : job_columns()) {
        if (!table.empty() &&
            std::ranges::count(reading.columns, column.name, &Reading::Column::field) == 0 &&
            !column.is_set_in(jobs))
            continue;
        table.push_back(shown_column(column, jobs, labels));
    }
    return text + wrapped_table(std::move(table));
}

template <class Record>
std::string rows_text(std::string_view label, const ColumnList<Record>& columns,
                      const std::vector<Record>& all, const Labels& labels) {
    if (all.empty()) return {};
    const auto rows = std::span(all).first(std::min(all.size(), most_jobs_shown));
    std::vector<Column> table;
    for (const auto& column : columns) {
        if (column.presence == Presence::required || column.is_set_in(rows))
            table.push_back(shown_column(column, rows, labels));
    }
    return paragraph(
               label,
               counted(all.size(), "row") +
                   (rows.size() < all.size() ? fmt::format("; the first {}", rows.size()) : "") +
                   ", read as") +
           "\n" + wrapped_table(std::move(table));
}

class CheckCommand final : public Command {
public:
    Usage usage() override {
        Usage usage{"check", "How a job table is understood, with no search",
                    "  ingot check jobs.xlsx\n"
                    "  ingot check jobs.csv --start-time 06:00 --time-unit min\n"
                    "  ingot check jobs.csv --column 'base_time=#3' --ignore-column Rate"};
        input_.add_parameters(usage);
        return usage;
    }

    void run() override {
        const Reading& reading = input_.reading();
        const study::Study* study = nullptr;
        try {
            study = &input_.read();
        } catch (const InputError&) {
            // The columns often show why the rows cannot be read.
            if (!reading.columns.empty()) print(columns_text(reading) + left_out_text(reading));
            throw;
        }
        if (study->saved() != nullptr)
            throw InputError("check needs a job table, but this is a saved front, and a sound one");
        const Labels& labels = input_.labels();
        std::string text =
            columns_text(reading) + jobs_text(study->problem(), reading, labels) +
            left_out_text(reading) +
            rows_text("Machines", machine_columns(), study->problem().machine_table, labels) +
            rows_text("Downtime", downtime_columns(), study->problem().downtime, labels);
        if (!reading.guesses.empty())
            text += paragraph("Guessed", fmt::format("{}", fmt::join(reading.guesses, "; ")));
        print(text + labelled_line("Next", "ingot front " + input_.as_typed()));
    }

private:
    Input input_;
};

}  // namespace

std::unique_ptr<Command> check_command() { return std::make_unique<CheckCommand>(); }

}  // namespace ingot::cli
