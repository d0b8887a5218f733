#include "shop/prices/placements.hpp"

#include <queue>

namespace ingot::shop {
namespace {

// A placement numbers its cells in 16 bits.
constexpr double most_cells_of_any_share = 8000;
constexpr std::size_t placements_per_cell = 6;
constexpr std::size_t tables_of_pass = 3;
// A narrower cell, as a share of its time, would magnify the rounding of times.
constexpr double narrowest_cell = 1e-5;

/// Lists the corners of the regions in which a task's cost is linear in its start and its end.
class CornerLister {
public:
    CornerLister(const TimeGrid& grid, const ShopTask& task, const TimeWindow& window,
                 std::vector<Placement>& list)
        : grid_(grid), task_(task), window_(window), list_(list) {}

    /// For the first job, which is placed from time 0.
    void add_first(Index from_row, double changeover) {
        from_row_ = from_row;
        const double start = std::max(task_.timing.release(), changeover);
        if (task_.timing.end(start) <= window_.latest_end * (1 + tol::same_time))
            add_ends(0, start);
    }

    void add_after(Index from_row, double changeover) {
        from_row_ = from_row;
        const double low = std::max(window_.earliest_start, changeover);
        if (task_.timing.end(low) > window_.latest_end * (1 + tol::same_time)) return;
        const double high = std::max(low, task_.timing.start_for(window_.latest_end));
        const auto is_inside = [&](double start) { return low < start && start < high; };
        add_ends(low - changeover, low);
        if (high > low) add_ends(high - changeover, high);
        if (is_inside(task_.timing.cold_from()))
            add_ends(task_.timing.cold_from() - changeover, task_.timing.cold_from());
        const auto add_starts = [&](double end) {
            const double late = task_.timing.start_for(end);
            if (is_inside(late)) add(late - changeover, end, task_.limit);
            const double early = task_.timing.start_for(end, 0);
            if (task_.limit > 0 && is_inside(early)) add(early - changeover, end, 0);
        };
        for (Index k = grid_.cell_of(low - changeover); grid_.nodes[k] < window_.latest_end; ++k) {
            const double node = grid_.nodes[k];
            if (is_inside(node + changeover)) add_ends(node, node + changeover);
            add_starts(node);
        }
        add_starts(window_.latest_end);
        if (task_.weight > 0 && task_.due < window_.latest_end) add_starts(task_.due);
    }

    /// It takes no time and no resource.
    void add_cutoff() { add(window_.cutoff, window_.cutoff, 0); }

private:
    void add_ends(double from, double start) {
        const double quickest = std::min(task_.timing.end(start), window_.latest_end);
        add(from, quickest, task_.limit);
        if (task_.limit == 0) return;
        const auto add_partial = [&](double end) {
            add(from, end, task_.limit * std::max(0.0, task_.timing.share_for(end - quickest)));
        };
        const double slowest = quickest + task_.timing.delay(0);
        const double last = std::min(slowest, window_.latest_end);
        for (Index k = grid_.cell_of(quickest) + 1; grid_.nodes[k] < last; ++k)
            add_partial(grid_.nodes[k]);
        if (task_.weight > 0 && quickest < task_.due && task_.due < last) add_partial(task_.due);
        if (last < slowest * (1 - tol::same_time)) {
            add_partial(last);
        } else {
            add(from, last, 0);
        }
    }

    void add(double from, double to, double resource) {
        const Index from_cell = grid_.cell_of(from);
        const Index to_cell = grid_.cell_of(to);
        list_.push_back({static_cast<std::uint16_t>(from_row_),
                         static_cast<std::uint16_t>(from_cell), static_cast<std::uint16_t>(to_cell),
                         grid_.share_of(from_cell, from), grid_.share_of(to_cell, to),
                         resource + task_.cost_at(to)});
    }

    const TimeGrid& grid_;
    const ShopTask& task_;
    const TimeWindow& window_;
    Index from_row_ = 0;
    std::vector<Placement>& list_;
};

}  // namespace

Index cells_for(const Shop& shop, int passes, double share) {
    const double tasks = shop.size();
    const double wanted = std::clamp(tuning::cells_per_task * tasks, tuning::fewest_cells,
                                     tuning::most_cells / share);
    const double affordable =
        std::max(tuning::cells_of_huge_shop, tuning::cells_of_all_tasks / tasks) / share;
    return static_cast<Index>(std::min({wanted, affordable, most_cells_of_any_share}))
           << std::min(tuning::most_doublings_of_cells, passes / tuning::passes_per_doubling);
}

double share_placed(const TimeGrid& grid, std::span<const TimeWindow> windows) {
    double cells = 0;
    for (const TimeWindow& window : windows)
        cells += std::max(1.0, 1.0 + grid.cell_of(std::min(window.latest_end, window.cutoff)) -
                                   grid.cell_of(window.earliest_start));
    return cells / grid.cells() / static_cast<double>(windows.size());
}

std::size_t bytes_of_prices(const TimeGrid& grid, const Shop& shop,
                            std::span<const TimeWindow> windows, bool for_pass) {
    const auto placed = static_cast<std::size_t>(1 + share_placed(grid, windows) * grid.cells());
    return shop.size() * (placements_per_cell * sizeof(Placement) * placed * Rows(shop).count +
                          (for_pass ? tables_of_pass * sizeof(double) * grid.cells() : 0));
}

TimeGrid grid_for(std::span<const double> ends, double horizon, Index cells) {
    TimeGrid grid{{0}};
    // The ends are stretched to the horizon, unless that is far beyond them.
    const double stretch = horizon < 2 * ends.back() ? horizon / ends.back() : 1;
    for (Index k = 1; k <= cells; ++k) {
        const double position = static_cast<double>(ends.size()) * k / cells;
        const auto whole = std::min(static_cast<std::size_t>(position), ends.size() - 1);
        const double before = whole > 0 ? ends[whole - 1] : 0;
        const double node =
            stretch * (before + (position - static_cast<double>(whole)) * (ends[whole] - before));
        if (node * (1 - narrowest_cell) > grid.nodes.back() &&
            node < horizon * (1 - narrowest_cell)) {
            grid.nodes.push_back(node);
        }
    }
    grid.nodes.push_back(std::max(horizon, std::numeric_limits<double>::min()));
    return grid;
}

TimeGrid finer_grid(const TimeGrid& grid, std::span<const double> prices, double horizon,
                    Index cells) {
    TimeGrid finer{{0}};
    for (const double node : std::span(grid.nodes).subspan(1)) {
        if (node < horizon * (1 - narrowest_cell)) finer.nodes.push_back(node);
    }
    finer.nodes.push_back(std::max(horizon, std::numeric_limits<double>::min()));
    if (3 * finer.cells() >= 2 * cells) return finer;

    // Next to a dear cell, the price may be about to change.
    std::vector<double> needs(finer.cells());
    std::priority_queue<std::pair<double, Index>> dearest;
    for (Index k = 0; k < finer.cells(); ++k) {
        for (Index near = k > 0 ? k - 1 : 0; near <= k + 1 && near < grid.cells(); ++near)
            needs[k] =
                std::max(needs[k], prices[near] * std::min(1.0, finer.width(k) / grid.width(near)));
        dearest.emplace(needs[k], k);
    }
    std::vector<Index> parts(finer.cells(), 1);
    for (Index count = finer.cells(); count < cells && !dearest.empty();) {
        const Index k = dearest.top().second;
        dearest.pop();
        if (finer.width(k) / (parts[k] + 1) <=
            narrowest_cell * finer.nodes[k + 1] + std::numeric_limits<double>::min())
            continue;
        dearest.emplace(needs[k] / ++parts[k], k);
        ++count;
    }
    TimeGrid result;
    for (Index k = 0; k < finer.cells(); ++k) {
        for (Index part = 0; part < parts[k]; ++part)
            result.nodes.push_back(finer.nodes[k] + finer.width(k) * part / parts[k]);
    }
    result.nodes.push_back(finer.nodes.back());
    return result;
}

Rows::Rows(const Shop& shop) {
    const std::size_t kinds = shop.changeovers.kinds;
    if (shop.has_changeovers && shop.size() <= tuning::most_tasks_with_rows &&
        kinds <= std::max(tuning::few_rows, tuning::most_rows_times_tasks / shop.size()))
        count = kinds + 1;
}

std::vector<std::vector<Placement>> placements_on(const TimeGrid& grid, const Shop& shop,
                                                  std::span<const TimeWindow> windows) {
    const Rows rows(shop);
    std::vector<Index> jobs_of_kind(shop.changeovers.kinds);
    for (const ShopTask& task : shop.tasks) ++jobs_of_kind[task.kind];
    std::vector<std::vector<Placement>> lists;
    std::vector<Placement> list;
    for (Index j = 0; j < shop.size(); ++j) {
        const ShopTask& task = shop.tasks[j];
        list.clear();
        TimeWindow window = windows[j];
        window.latest_end = std::min(window.latest_end, window.cutoff);
        CornerLister lister(grid, task, window, list);
        if (rows.count == 1) {
            lister.add_after(0, window.changeover);
            if (std::isfinite(window.cutoff)) lister.add_cutoff();
        } else {
            lister.add_first(shop.start_kind(), shop.changeovers.at(shop.start_kind(), task.kind));
            for (Kind kind = 0; kind < jobs_of_kind.size(); ++kind) {
                if (jobs_of_kind[kind] > (kind == task.kind ? 1U : 0U)) {
                    lister.add_after(kind, shop.changeovers.at(kind, task.kind));
                }
            }
        }
        lists.push_back(list);
    }
    return lists;
}

}  // namespace ingot::shop
