#include "methods/job_sets/band.hpp"

#include <chrono>
#include <cstdio>
#include <cstdlib>

#include "methods/job_sets/first_plans.hpp"
#include "methods/job_sets/pass.hpp"

namespace ingot::job_sets {
namespace {

double P(const char* name, double value) {
    const char* text = std::getenv(name);
    return text ? std::atof(text) : value;
}

// A first pass takes about this many steps, and each further one this many times as many.
const double first_pass_steps = P("FP", 1e5);
const double pass_growth = P("PG", 3);
constexpr double widest_pass = 1e9;

const double cells_per_task = P("CT", 3);
const double fewest_cells = P("FC", 32);
const double most_cells = P("MC", 200);
// Larger shops get fewer cells, down to a few.
const double cells_of_all_tasks = P("CA", 1e5);
constexpr double cells_of_huge_shop = 6;
constexpr std::size_t bytes_per_cell = 6 * sizeof(Placement);

// A band is cut if its width costs more than this share of what the prices leave open at its top.
const double tolerable_loss = P("TL", 0.5);
const double most_bands = P("MB", 64);

TimeGrid grid_up_to(double top, const Setting& setting) {
    const Shop& shop = setting.shop;
    double low = 0;
    double high = 1;
    for (int k = 0; k < 6 && shop.span > 0; ++k) {
        const double share = (low + high) / 2;
        (shop.ends_of(setting.typical, share).back() > top ? low : high) = share;
    }
    const double tasks = shop.size();
    const double wanted = std::clamp(cells_per_task * tasks, fewest_cells, most_cells);
    const double affordable =
        std::max(cells_of_huge_shop, cells_of_all_tasks / tasks / std::sqrt(Rows(shop).count));
    return grid_for(shop.ends_of(setting.typical, low), top,
                    static_cast<Index>(std::min(wanted, affordable)));
}

PriceEffort effort_for(const Band& band, double enough) {
    if (band.price_searches == 0) return {P("B0", 0.1), P("B1", 0.01), int(P("C0", 30)), enough};
    const double blur =
        std::max(P("B3", 0.001), P("B2", 0.01) / (1 << std::min(band.price_searches, 8)));
    return {blur, blur, int(P("C1", 60)) * std::min(band.price_searches, 4), enough};
}

/// 0 if a cut would not help.
double cut_of(const Band& band, double top, const TimePrices& prices, const Setting& setting) {
    const Target& target = setting.target;
    if (top > target.slowest()) return 0;
    const double resource = target.resource_for(top);
    const double proved = std::max(band.low, time_at(setting.bound, target.resource_for(band.low)));
    if (proved >= top) return 0;
    const double middle = (proved + top) / 2;
    if (target.resource_for(middle) <= resource) {
        // At a jump, a lower horizon is easier to rule out, and raises the bound meanwhile.
        const double gap = target.gap(setting.bound, band.low, top);
        return band.passes > 0 && proved > band.low && top - proved > 0.3 * gap * top ? middle : 0;
    }
    const double at_top = resource + prices.ceiling(top);
    const double loss = target.threshold(prices, band.low, top) - at_top;
    const bool is_wide = (top - proved) * std::min<double>(most_bands, 2 * setting.shop.size()) >
                         top - setting.bound.back().time;
    return is_wide && loss > tolerable_loss * (at_top - prices.level) ? middle : 0;
}

}  // namespace

std::size_t width_of(const Band& band, const Shop& shop, Rules rules) {
    const double tasks = shop.size();
    const double first = rules.split_eagerly ? 1 : first_pass_steps / (tasks * tasks / 2);
    return static_cast<std::size_t>(
        std::min(widest_pass, first * std::pow(pass_growth, band.passes)));
}

Findings refine(Band& band, double top, const Setting& setting) {
    const auto& [shop, target, bound, typical, rules, limits] = setting;
    const double beyond = top < shop.horizon ? top : shop.never();
    Findings findings;
    const auto t0 = std::chrono::steady_clock::now();
    const auto windows = time_windows(shop, top, rules);
    std::optional<TimePrices> prices;
    if (windows) {
        TimeGrid grid = grid_up_to(top, setting);
        if (!limits.has_room_for(bytes_per_cell * grid.cells() * shop.size() * Rows(shop).count))
            return {};
        PriceEffort effort = effort_for(band, target.resource_for(band.low));
        if (top <= target.slowest()) effort.known = target.resource_for(top);
        effort.theta = P("TH", 1);
        prices = find_time_prices(shop, *windows, std::move(grid), effort, band.guess, limits);
        ++band.price_searches;
    }
    if (!prices) {
        band.closed = true;
        return {.bounds = {{{0, beyond}}}};
    }
    const auto t1 = std::chrono::steady_clock::now();
    if (rules.off != Rule::time_prices) {
        findings.bounds.push_back(prices->bound(prices->level - prices->error, top, beyond));
    }
    const auto offer = [&](Order order) {
        if (limits.stopped() && findings.orders.size() * shop.size() * shop.size() > 1e7) return;
        findings.orders.push_back(std::make_shared<const OrderFrontier>(
            shop, std::move(order), OrderFrontier::affordable_segments(shop)));
    };
    const double threshold = target.threshold(*prices, band.low, top);
    const std::size_t width = width_of(band, shop, rules);
    if (limits.stopped()) return findings;
    if (width < 10) offer(list_order(shop, prices->middles, 0, true));
    double lv = 0;
    if (width > 0) {
        PassResult pass = run_pass(shop, *windows, *prices, threshold, width, rules, limits);
        findings.bounds.push_back(lower_of(prices->bound(pass.level, top, beyond),
                                           outline(pass.plans, shop.never()), Side::below));
        for (Order& order : pass.orders) offer(std::move(order));
        band.closed = pass.complete;
        lv = pass.level;
    }
    if (!band.closed) findings.cut = cut_of(band, top, *prices, setting);
    static const bool verbose = P("V", 0);
    if (verbose) {
        const auto t2 = std::chrono::steady_clock::now();
        const double c = prices->ceiling(top);
        std::fprintf(stderr,
                     "[%9.2f %9.2f] gap %.4f W %7zu R %9.2f root %9.2f pass %9.2f Z %9.2f phi %.3g "
                     "%s cut %.1f  %.3f+%.3f s\n",
                     band.low, top, target.gap(bound, band.low, top), width,
                     target.resource_for(top), prices->level - c, lv - c, threshold - c, c,
                     band.closed ? "closed" : "", findings.cut,
                     std::chrono::duration<double>(t1 - t0).count(),
                     std::chrono::duration<double>(t2 - t1).count());
    }
    if (findings.cut == 0) ++band.passes;
    return findings;
}

}  // namespace ingot::job_sets
