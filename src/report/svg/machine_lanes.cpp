#include "report/svg/machine_lanes.hpp"

#include <fmt/format.h>

#include "model/job_columns.hpp"
#include "model/machine_names.hpp"
#include "report/phrases.hpp"

namespace ingot::svg {
namespace {

constexpr double tallest_lane = 26;
constexpr double most_height = 420;
/// Jobs are drawn as one bar until that is this wide.
constexpr double narrowest_bar = 3;
constexpr std::string_view late_bar_style = R"(fill="#a3297a")";
constexpr std::string_view now_style = R"(stroke="#d55e00" stroke-width="1.5")";
constexpr std::string_view name_style = R"(fill="#fff")";

}  // namespace

std::vector<Closed> downtime_in(Range view, const Problem& problem, const MachineRules& machines) {
    // More could not be told apart.
    constexpr std::size_t most_of_machine = 2000;
    const double start = problem.start_time;
    std::vector<Closed> downtime;
    for (std::size_t machine = 0; machine < problem.machines && has_plant_tables(problem);
         ++machine) {
        // What has passed is no downtime.
        const double now = std::max(start, problem.now.value_or(start)) - start;
        const bool has_past =
            std::ranges::count(problem.past, machine_name(problem, machine), &PastJob::machine) > 0;
        const double free = std::max(now, machines.free_from(machine));
        const auto add = [&](double from, double to) {
            const Range times{std::max(view.low, start + from), std::min(view.high, start + to)};
            if (times.low < times.high) downtime.push_back({machine, times});
        };
        if (!has_past) add(now, free);
        for (const auto [from, to] :
             machines.calendar(machine).closed_until(view.high - start, most_of_machine))
            add(std::max(from, free), to);
    }
    return downtime;
}

std::string lane_name(const Problem& problem, std::size_t machine) {
    constexpr double widest_name = 170;
    return problem.machine_table.empty() ? fmt::format("Machine {}", machine + 1)
                                         : fitted(problem.machine_table[machine].name, widest_name);
}

std::size_t lanes_shown(const Plan& plan) {
    if (plan.plant) return plan.machines;
    return std::max(std::min(plan.machines, plan.jobs.size()),
                    std::ranges::max_element(plan.jobs, {}, &PlannedJob::machine)->machine + 1);
}

double height_of_lanes(const Plan& plan) {
    return std::min(most_height, tallest_lane * static_cast<double>(lanes_shown(plan)));
}

void draw_lanes(Drawing& drawing, Box plot, const Axis& time, const Problem& problem,
                const Schedule& run, std::span<const Closed> downtime,
                const std::optional<io::Timeline>& clock) {
    const auto moment = [&](double at) {
        return clock ? clock->text(at) : report::number_text(at);
    };
    const std::vector<PlannedJob> jobs = whole_day(run.plan);
    const std::size_t count = lanes_shown(run.plan);
    const double height = (plot.bottom - plot.top) / static_cast<double>(count);
    const auto middle = [&](std::size_t lane) {
        return plot.top + (static_cast<double>(lane) + 0.5) * height;
    };
    const auto x = [&](double at) { return std::clamp(time.x(plot, at), plot.left, plot.right); };
    for (std::size_t lane = 0; lane < count;
         lane += static_cast<std::size_t>(std::ceil((font_size + 2) / height)))
        drawing.text({page_margin, middle(lane)}, lane_name(problem, lane));
    for (const auto& [lane, times] : downtime) {
        drawing.begin_group(fmt::format("{} can run no job from {} to {}", lane_name(problem, lane),
                                        moment(times.low), moment(times.high)));
        drawing.rectangle(
            {x(times.low), middle(lane) - height / 2, x(times.high), middle(lane) + height / 2},
            downtime_style);
        drawing.end_group();
    }
    for (std::size_t first = 0, last = 0; first < jobs.size(); first = ++last) {
        const PlannedJob& job = jobs[first];
        bool is_late = job.late > 0;
        while (last + 1 < jobs.size() && jobs[last + 1].machine == job.machine &&
               x(jobs[last + 1].end) - x(job.start) < narrowest_bar)
            is_late = jobs[++last].late > 0 || is_late;
        const double y = middle(job.machine);
        const double free = job.start - job.idle - job.changeover;
        // The gap at its end tells a bar from the next.
        const Box bar{x(job.start), y - 0.4 * height,
                      std::max(x(job.start) + 0.5, x(jobs[last].end) - 0.75), y + 0.4 * height};
        const std::string name =
            last == first ? job.name : report::counted(last - first + 1, "job");
        const std::string in_mode =
            last == first && !job.mode.empty() ? fmt::format("{} ({})", name, job.mode) : name;
        drawing.begin_group(fmt::format("{}: on machine {}, from {} to {}", in_mode,
                                        machine_name(problem, job.machine), moment(job.start),
                                        moment(jobs[last].end)));
        if (job.changeover > 0)
            drawing.rectangle(
                {x(free), y - 0.2 * height, x(free + job.changeover), y + 0.2 * height},
                style::muted);
        drawing.rectangle(bar, job.state != PlannedJob::State::planned ? past_style
                               : is_late                               ? late_bar_style
                                                                       : style::blue);
        const auto fits = [&](const std::string& text) {
            return text_width(text) + 2 <= bar.right - bar.left;
        };
        if (height > font_size + 4 && fits(name))
            drawing.text({(bar.left + bar.right) / 2, y}, fits(in_mode) ? in_mode : name,
                         Anchor::middle, name_style);
        drawing.end_group();
    }
    if (!problem.now) return;
    drawing.line({x(*problem.now), plot.top - 2}, {x(*problem.now), plot.bottom}, now_style);
    drawing.text({x(*problem.now), plot.top - 8}, "now", Anchor::middle);
}

}  // namespace ingot::svg
