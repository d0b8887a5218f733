#include "cli/plan_table.hpp"

#include <algorithm>
#include <optional>
#include <vector>

#include <fmt/format.h>

#include "cli/layout.hpp"
#include "formats/keywords.hpp"
#include "report/number_column.hpp"
#include "text/text.hpp"

namespace ingot::cli {
namespace {

constexpr std::size_t most_rows = 100;
constexpr std::size_t rows_at_each_end = 10;

std::vector<std::size_t> shown_positions(std::size_t jobs) {
    std::vector<std::size_t> positions;
    for (std::size_t k = 0; k < jobs; ++k) {
        if (jobs > most_rows && k == rows_at_each_end) k = jobs - rows_at_each_end;
        positions.push_back(k);
    }
    return positions;
}

/// The jobs that the table shows, and the columns that apply to them.
class ShownJobs {
public:
    ShownJobs(const Plan& plan, const std::vector<std::size_t>& positions, const Labels& labels)
        : unit_(labels.time_unit),
          resource_unit_(labels.resource_unit),
          clock_(io::Timeline::of(labels)) {
        for (const std::size_t k : positions) jobs_.push_back(&plan.jobs[k]);
    }

    /// As clock times, if there is a clock.
    template <class Time>
    [[nodiscard]] Column moments(std::string name, Time PlannedJob::* time) const {
        if (!clock_) return times(std::move(name), time);
        Column column{std::move(name)};
        for (const PlannedJob* job : jobs_) {
            const std::optional<double> moment = job->*time;
            column.cells.push_back(moment ? clock_->text(*moment) : "");
        }
        return column;
    }

    void add_shop_columns(std::vector<Column>& columns) const {
        const auto at = [&](std::string_view name) {
            return std::ranges::find(columns, name, &Column::name);
        };
        const auto add = [&](std::string_view before, const Column& column) {
            if (std::ranges::all_of(column.cells, &std::string::empty)) return;
            columns.insert(at(before), column);
        };
        add("start", texts("mode", &PlannedJob::mode));
        add("start", moments("release", &PlannedJob::release));
        add("start", times("change", &PlannedJob::changeover));
        add("start", times("idle", &PlannedJob::idle));
        Column deadlines = moments("deadline", &PlannedJob::deadline);
        mark(deadlines, &PlannedJob::deadline_binds, binding_mark);
        add("resource", deadlines);
        add("resource", moments("due", &PlannedJob::due));
        add("resource", times("late", &PlannedJob::late));
        add("resource", weights());
        add("", blank_zeros("base", resource_unit_, &PlannedJob::base_resource));
        add("", blank_zeros("to change", resource_unit_, &PlannedJob::changeover_resource));
        add("", states());
        mark(*at("start"), &PlannedJob::cold, cold_mark);
    }

    [[nodiscard]] Column texts(std::string name, std::string PlannedJob::* text) const {
        constexpr std::size_t longest_text = 16;
        Column column{.name = std::move(name), .is_text = true};
        for (const PlannedJob* job : jobs_)
            column.cells.push_back(io::printable(job->*text, longest_text));
        return column;
    }

private:
    template <class Time>
    [[nodiscard]] Column times(std::string name, Time PlannedJob::* time) const {
        return blank_zeros(std::move(name), unit_, time);
    }

    /// Blank for no limit, and for a pause or a delay of no length.
    template <class Time>
    [[nodiscard]] Column blank_zeros(std::string name, const std::string& unit,
                                     Time PlannedJob::* time) const {
        std::vector<double> values;
        values.reserve(jobs_.size());
        for (const PlannedJob* job : jobs_)
            values.push_back(std::optional<double>(job->*time).value_or(0));
        Column column = figures(std::move(name), unit, values);
        for (std::size_t k = 0; k < jobs_.size(); ++k) {
            if (jobs_[k]->*time == Time{}) column.cells[k].clear();
        }
        return column;
    }

    [[nodiscard]] Column states() const {
        Column column{.name = "state", .is_text = true};
        for (const PlannedJob* job : jobs_)
            column.cells.emplace_back(
                job->state == PlannedJob::State::planned ? "" : io::keyword(job->state));
        return column;
    }

    /// It has no cells if every weight is 1.
    [[nodiscard]] Column weights() const {
        std::vector<double> values(jobs_.size());
        std::ranges::transform(jobs_, values.begin(), &PlannedJob::weight);
        if (std::ranges::all_of(values, [](double weight) { return weight == 1; })) return {};
        return figures("weight", {}, values);
    }

    void mark(Column& column, bool PlannedJob::* holds, char sign) const {
        if (std::ranges::none_of(jobs_, holds)) return;
        for (std::size_t k = 0; k < jobs_.size(); ++k)
            column.cells[k] += jobs_[k]->*holds ? sign : ' ';
    }

    std::vector<const PlannedJob*> jobs_;
    std::string unit_;
    std::string resource_unit_;
    std::optional<io::Timeline> clock_;
};

std::vector<Column> columns_of(const Plan& plan, const Labels& labels, std::size_t name_length) {
    const std::vector<std::size_t> positions = shown_positions(plan.jobs.size());
    std::vector<Column> columns{{.name = "#"}, {.name = "job", .is_text = true}};
    for (const std::size_t k : positions) {
        columns[0].cells.push_back(std::to_string(k + 1));
        columns[1].cells.push_back(io::printable(plan.jobs[k].name, name_length));
    }
    std::vector<double> times;
    std::vector<double> amounts;
    for (const std::size_t k : positions) {
        const PlannedJob& job = plan.jobs[k];
        times.insert(times.end(), {job.start, job.duration, job.end});
        amounts.push_back(job.resource);
    }
    // The three times of a job add up, so they share their decimals.
    for (const char* name : {"start", "duration", "end"})
        columns.push_back({name, labels.time_unit});
    const std::vector<std::string> cells = report::number_column(times);
    for (std::size_t k = 0; k < cells.size(); ++k) columns[2 + k % 3].cells.push_back(cells[k]);
    columns.push_back(figures("resource", labels.resource_unit, amounts));
    const ShownJobs shown(plan, positions, labels);
    if (!labels.start_clock.empty()) {
        columns[2] = shown.moments("start", &PlannedJob::start);
        columns[4] = shown.moments("end", &PlannedJob::end);
    }
    shown.add_shop_columns(columns);
    if (plan.machines > 1 && !plan.jobs.front().machine_name.empty()) {
        columns.insert(columns.begin() + 1, shown.texts("machine", &PlannedJob::machine_name));
    } else if (plan.machines > 1) {
        Column& machines = *columns.insert(columns.begin() + 1, {.name = "machine"});
        for (const std::size_t k : positions)
            machines.cells.push_back(std::to_string(plan.jobs[k].machine + 1));
    }
    if (positions.size() < plan.jobs.size()) {
        for (Column& column : columns) {
            column.cells.insert(column.cells.begin() + rows_at_each_end, "...");
        }
    }
    return columns;
}

/// First leaves out the columns that the others or the input imply, and only then cuts the names.
std::vector<Column> fitting_columns(const Plan& plan, const Labels& labels) {
    constexpr std::size_t longest_name = 32;
    constexpr std::size_t shortest_name = 6;
    for (std::size_t name_length = longest_name;; --name_length) {
        std::vector<Column> columns = columns_of(plan, labels, name_length);
        for (const std::string_view spare : {"duration", "#", "idle", "change", "release", "weight",
                                             "base", "to change", "deadline", "due", "end"}) {
            if (fits(columns)) return columns;
            std::erase_if(columns, [&](const Column& column) { return column.name == spare; });
        }
        if (fits(columns) || name_length == shortest_name) return columns;
    }
}

}  // namespace

std::string plan_table(const Plan& plan, const Labels& labels) {
    if (!plan.past.empty())
        return plan_table({.jobs = whole_day(plan), .machines = plan.machines}, labels);
    std::string table = joined(table_lines(fitting_columns(plan, labels)));
    if (plan.jobs.size() <= most_rows) return table;
    return table + "\n" +
           paragraph("Note", fmt::format("{} are not shown; --output FILE.csv writes all.",
                                         counted(plan.jobs.size() - 2 * rows_at_each_end, "job")));
}

}  // namespace ingot::cli
