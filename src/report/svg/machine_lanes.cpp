#include "report/svg/machine_lanes.hpp"

#include <fmt/format.h>

#include "report/phrases.hpp"

namespace ingot::svg {
namespace {

constexpr double tallest_lane = 26;
constexpr double most_height = 420;
/// Jobs are drawn as one bar until that is this wide.
constexpr double narrowest_bar = 3;
constexpr std::string_view late_style = R"(fill="#a3297a")";
constexpr std::string_view name_style = R"(fill="#fff")";

}  // namespace

std::size_t lanes_shown(const Plan& plan) {
    return std::max(std::min(plan.machines, plan.jobs.size()),
                    std::ranges::max_element(plan.jobs, {}, &PlannedJob::machine)->machine + 1);
}

double height_of_lanes(const Plan& plan) {
    return std::min(most_height, tallest_lane * static_cast<double>(lanes_shown(plan)));
}

void draw_lanes(Drawing& drawing, Box plot, const Axis& time, const Schedule& run,
                const std::optional<io::Timeline>& clock) {
    const auto moment = [&](double at) {
        return clock ? clock->text(at) : report::number_text(at);
    };
    const std::vector<PlannedJob>& jobs = run.plan.jobs;
    const std::size_t count = lanes_shown(run.plan);
    const double height = (plot.bottom - plot.top) / static_cast<double>(count);
    const auto middle = [&](std::size_t lane) {
        return plot.top + (static_cast<double>(lane) + 0.5) * height;
    };
    const auto x = [&](double at) { return std::clamp(time.x(plot, at), plot.left, plot.right); };
    for (std::size_t lane = 0; lane < count;
         lane += static_cast<std::size_t>(std::ceil((font_size + 2) / height)))
        drawing.text({page_margin, middle(lane)}, fmt::format("Machine {}", lane + 1));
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
        drawing.begin_group(fmt::format("{}: on machine {}, from {} to {}", name, job.machine + 1,
                                        moment(job.start), moment(jobs[last].end)));
        if (job.changeover > 0)
            drawing.rectangle(
                {x(free), y - 0.2 * height, x(free + job.changeover), y + 0.2 * height},
                style::muted);
        drawing.rectangle(bar, is_late ? late_style : style::blue);
        if (height > font_size + 4 && text_width(name) + 2 <= bar.right - bar.left)
            drawing.text({(bar.left + bar.right) / 2, y}, name, Anchor::middle, name_style);
        drawing.end_group();
    }
}

}  // namespace ingot::svg
