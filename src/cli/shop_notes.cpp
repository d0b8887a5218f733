#include "cli/shop_notes.hpp"

#include <algorithm>
#include <map>
#include <ranges>
#include <vector>

#include <fmt/format.h>

#include "cli/layout.hpp"
#include "cli/plan_table.hpp"
#include "solve/shop/shop_front.hpp"
#include "text/text.hpp"

namespace ingot::cli {
namespace {

using report::amount_text;

std::string start_note(const Front& front) {
    const ShopUnits units(front.problem);
    const double first = front.points.front().resource;
    const double asked = front.range ? std::max(front.range->low, units.least) : units.least;
    if (first <= asked + units.budget_rounding(first)) return {};
    const double possible = front.lower_bound.empty() ? first : front.lower_bound.front().resource;
    const std::string least = budget_text(first);
    if (first <= possible + units.budget_rounding(first)) {
        return paragraph("Least",
                         fmt::format("it takes a budget of {} to keep every deadline", least));
    }
    return paragraph(
        "Least",
        fmt::format("the plans found take a budget of {} to keep every deadline; as little as {} "
                    "is not ruled out",
                    least, bound_text(possible)));
}

/// The piece between two neighbouring points that is largest along one axis, of those that do not
/// move along the other.
struct Steps {
    Steps(const std::vector<Point>& points, double Point::* still, double Point::* moving) {
        for (std::size_t k = 1; k < points.size(); ++k) {
            if (points[k].*still != points[k - 1].*still) continue;
            ++count;
            if (std::abs(points[k].*moving - points[k - 1].*moving) <=
                std::abs(to.*moving - from.*moving))
                continue;
            from = points[k - 1];
            to = points[k];
        }
    }

    /// Such as " (the largest of 3)".
    [[nodiscard]] std::string rank(std::string_view word) const {
        return count > 1 ? fmt::format(" (the {} of {})", word, count) : "";
    }

    std::size_t count = 0;
    Point from;
    Point to;
};

/// Such as "A, B, and 7 more".
std::string names_where(const Plan& plan, bool PlannedJob::* holds) {
    constexpr std::size_t most_named = 10;
    constexpr std::size_t longest_name = 24;
    std::vector<std::string_view> names;
    for (const PlannedJob& job : plan.jobs) {
        if (job.*holds) names.push_back(job.name);
    }
    return io::first_names(names.size(), most_named,
                           [&](std::size_t k) { return io::printable(names[k], longest_name); });
}

/// Such as "machine 1 ends at 240 min, 2 at 236 min".
std::string machines_note(const Plan& plan, const Labels& labels) {
    constexpr std::size_t most_named = 10;
    if (plan.machines == 1) return {};
    std::map<std::size_t, double> ends;
    for (const PlannedJob& job : plan.jobs) ends[job.machine] = job.end;
    std::string text;
    if (ends.size() > most_named) {
        const auto [first, last] = std::ranges::minmax(ends | std::views::values);
        text = fmt::format(
            "they end from {} to {}",
            labels.start_clock.empty() ? number_text(first) : report::moment_text(first, labels),
            report::moment_text(last, labels));
    } else {
        for (const auto& [machine, end] : ends)
            text += fmt::format("{}{} at {}", text.empty() ? "machine " : ", ",
                                fmt::format("{}{}", machine + 1, text.empty() ? " ends" : ""),
                                report::moment_text(end, labels));
    }
    if (ends.size() < plan.machines)
        text += "; no job runs on " + counted(plan.machines - ends.size(), "machine");
    return paragraph("Machines", text);
}

}  // namespace

std::string shop_notes(const Front& front, const Labels& labels) {
    if (front.plans.kind != PlanBook::Kind::amounts) return {};
    std::string text = start_note(front);
    if (const Steps jumps(front.points, &Point::resource, &Point::time); jumps.count > 0) {
        text += paragraph(
            "Jump",
            fmt::format("at a budget of {}, the time drops from {} to {}{}",
                        budget_text(jumps.to.resource), number_text(jumps.from.time),
                        amount_text(jumps.to.time, labels.time_unit), jumps.rank("largest")));
    }
    if (const Steps flats(front.points, &Point::time, &Point::resource); flats.count > 0) {
        text += paragraph("Flat", fmt::format("the time stays at {} from resource {} up to {}{}",
                                              amount_text(flats.to.time, labels.time_unit),
                                              number_text(flats.from.resource),
                                              amount_text(flats.to.resource, labels.resource_unit),
                                              flats.rank("longest")));
    }
    return text;
}

std::string shop_notes(const Plan& plan, const Labels& labels) {
    if (!plan.shop) return {};
    std::string text = machines_note(plan, labels);
    const auto add_total = [&](std::string_view label, double PlannedJob::* time,
                               std::string_view what) {
        double total = 0;
        for (const PlannedJob& job : plan.jobs) total += job.*time;
        if (total > 0)
            text +=
                paragraph(label, fmt::format("{} {}", amount_text(total, labels.time_unit), what));
    };
    const auto add_names = [&](std::string_view label, bool PlannedJob::* holds,
                               std::string_view what) {
        const std::string names = names_where(plan, holds);
        if (!names.empty()) text += paragraph(label, fmt::format("{}: {}", what, names));
    };
    add_total("Changes", &PlannedJob::changeover, "in all, changing over between kinds");
    add_total("Idle", &PlannedJob::idle, "in all, waiting for releases");
    add_names(fmt::format("Cold {}", cold_mark), &PlannedJob::cold, "waited until the cap held");
    add_names(fmt::format("Binding {}", binding_mark), &PlannedJob::deadline_binds,
              "ended right at the deadline");
    return text;
}

}  // namespace ingot::cli
