#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "ingot/io.hpp"
#include "io/columns.hpp"
#include "io/fields.hpp"
#include "io/formula_guard.hpp"
#include "io/job_schema.hpp"
#include "io/number.hpp"
#include "io/open_rows.hpp"
#include "io/text.hpp"

namespace ingot {
namespace {

constexpr std::size_t most_faults_shown = 10;

/// Turns rows into jobs, and remembers where each came from so that faults can be placed.
class JobCollector {
public:
    JobCollector(std::string source, const io::Columns& columns, const ReadOptions& options,
                 std::size_t expected_rows)
        : source_(std::move(source)),
          columns_(columns),
          name_column_(columns.find(io::name_field)),
          problem_{{}, options.criterion, options.start_time, options.keep_order} {
        for (const io::NumberField& field : io::number_fields) {
            if (const auto column = columns.find(field.name)) {
                number_columns_.emplace_back(*column, field.member);
            }
        }
        problem_.jobs.reserve(expected_rows);
        lines_.reserve(expected_rows);
    }

    [[nodiscard]] bool has_enough_faults() const { return faults_.size() > most_faults_shown; }

    /// A row that cannot be read adds no job, so that one mistake gives one message.
    void add(const io::Row& row) {
        ++rows_;
        if (row.cells.size() != columns_.size()) {
            report_cell_count(row);
            return;
        }
        const std::size_t earlier_faults = faults_.size();
        Job job;
        if (name_column_) {
            job.name = io::without_formula_guard(row.cells[*name_column_].text);
            if (job.name.empty()) report(row.line, io::name_field, {}, "the job has no name");
        } else {
            job.name = std::to_string(rows_);
        }
        for (const auto& [column, member] : number_columns_) {
            if (const auto value = io::parse_number(row.cells[column].text)) {
                job.*member = *value;
            } else {
                report_at(row.line, columns_.describe(column), job.name,
                          io::why_not_a_number(row.cells[column].text));
            }
        }
        if (faults_.size() > earlier_faults) return;
        problem_.jobs.push_back(std::move(job));
        lines_.push_back(row.line);
    }

    /// The problem if it is valid; otherwise throws the faults, in the file's order.
    Problem finish() && {
        if (rows_ == 0) throw InputError(source_ + ": there are no jobs below the header");
        if (!problem_.jobs.empty()) report_model_faults();
        if (faults_.empty()) return std::move(problem_);

        std::stable_sort(faults_.begin(), faults_.end(),
                         [](const auto& a, const auto& b) { return a.line < b.line; });
        std::vector<std::string_view> shown;
        shown.reserve(faults_.size());
        for (const PlacedFault& fault : faults_) shown.emplace_back(fault.message);
        if (has_enough_faults()) {
            shown.resize(most_faults_shown);
            shown.emplace_back("There are more faults after these.");
        }
        throw InputError(fmt::format("{}", fmt::join(shown, "\n")));
    }

private:
    struct PlacedFault {
        std::size_t line = 0;
        std::string message;
    };

    void report_cell_count(const io::Row& row) {
        const bool too_many = row.cells.size() > columns_.size();
        report_at(
            row.line, {}, {},
            fmt::format("the header has {} cells and this row has {}{}", columns_.size(),
                        row.cells.size(),
                        too_many ? "; use decimal points, and quote a name with a comma" : ""));
    }

    void report_model_faults() {
        for (const Fault& fault : find_faults(problem_, most_faults_shown + 1)) {
            if (fault.job) {
                report(lines_[*fault.job], fault.column, problem_.jobs[*fault.job].name,
                       fault.cause);
            } else {
                report_at(0, fault.column, {}, fault.cause);
            }
        }
    }

    void report(std::size_t line, std::string_view field, std::string_view job,
                std::string_view cause) {
        const auto column = columns_.find(field);
        report_at(line, column ? columns_.describe(*column) : std::string(field), job, cause);
    }

    /// A zero line, an empty column and an empty job are left out of the message.
    void report_at(std::size_t line, std::string_view column, std::string_view job,
                   std::string_view cause) {
        std::string place = source_;
        if (line > 0) place += fmt::format(", line {}", line);
        if (!job.empty()) place += fmt::format(", job \"{}\"", io::printable(job));
        if (!column.empty()) place += fmt::format(", {}", column);
        faults_.push_back({line, fmt::format("{}: {}", place, cause)});
    }

    std::string source_;
    const io::Columns& columns_;
    std::optional<std::size_t> name_column_;
    std::vector<std::pair<std::size_t, double Job::*>> number_columns_;
    Problem problem_;
    /// The line of each job.
    std::vector<std::size_t> lines_;
    std::size_t rows_ = 0;
    std::vector<PlacedFault> faults_;
};

}  // namespace

JobTable read_jobs(Source source, const ReadOptions& options) {
    const std::string name = source.name;
    const auto rows = io::open_rows(std::move(source), options, io::job_schema(options.columns));
    io::RowSource& reader = *rows;
    io::Row row;
    if (!reader.next(row)) throw InputError(name + ": it is empty, so there are no jobs");
    const io::Columns columns(name, row);

    JobCollector collector(name, columns, options, reader.estimate_rows(columns.size()));
    while (!collector.has_enough_faults() && reader.next(row)) collector.add(row);

    JobTable table{std::move(collector).finish(), {}};
    if (const std::string ignored = columns.not_understood(); !ignored.empty()) {
        table.warnings.push_back(fmt::format("{}: not understood, so ignored: {}", name, ignored));
    }
    return table;
}

}  // namespace ingot
