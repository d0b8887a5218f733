#include "methods/priced_sets/budget_prices.hpp"

#include <numeric>

#include "methods/priced_sets/first_prices.hpp"
#include "shop/growth.hpp"

namespace ingot::shop::priced_sets {
namespace {

constexpr PriceEffort rough_effort{.first_smoothing = 0.03,
                                   .last_smoothing = 0.01,
                                   .calls_per_smoothing = 30,
                                   .enough = HUGE_VAL,
                                   .with_barrier = true,
                                   .for_pass = false};

/// An estimate of a task's least priced cost. `sums` holds the price of all time up to each node.
double least_cost(const ShopTask& task, double earliest, const TimeGrid& grid,
                  std::span<const double> sums) {
    const auto price_at = [&](double time) {
        const Index cell = grid.cell_of(time);
        return std::lerp(sums[cell], sums[cell + 1], grid.share_of(cell, time));
    };
    double least = HUGE_VAL;
    for (Index cell = grid.cell_of(earliest); cell < grid.cells(); ++cell) {
        const double start = std::max(earliest, grid.nodes[cell]);
        const double end = task.timing.end(start);
        if (task.cost_at(end) >= least || (end > task.latest && start > earliest)) break;
        const auto cost_of = [&](double time) {
            return task.cost_at(time) + price_at(time) - price_at(start);
        };
        least = std::min({least, cost_of(end) + task.limit, cost_of(end + task.timing.delay(0))});
    }
    return least;
}

/// Any cutoffs are valid. These are meant to be beyond all ends that good prices would choose.
void add_cutoffs(std::span<TimeWindow> windows, const Shop& shop, const PriceGuess& guess,
                 Rules rules) {
    std::vector<double> sums(guess.prices.size() + 1);
    std::partial_sum(guess.prices.begin(), guess.prices.end(), sums.begin() + 1);
    const double mean = sums.back() * shop.lanes() / shop.size();
    const double room = rules.split_eagerly ? 0.5 : 1;
    for (Index j = 0; j < shop.size(); ++j) {
        const ShopTask& task = shop.tasks[j];
        if (task.weight == 0) continue;
        const double earliest = windows[j].earliest_start;
        const double cost =
            tuning::room_for_own_cost * least_cost(task, earliest, guess.grid, sums) +
            tuning::room_for_mean_cost * mean;
        const double cutoff = std::max(task.due + room * cost / task.weight,
                                       task.timing.end(earliest) + task.timing.delay(0));
        if (cutoff < windows[j].latest_end && rules.fire(Rule::far_ends))
            windows[j].cutoff = cutoff;
    }
}

bool can_cut_off(const Shop& shop, Rules rules) {
    return (is_large(shop) || rules.split_eagerly) && Rows(shop).count == 1 && !shop.has_precedence;
}

PriceEffort effort_for(int passes, bool is_new, const Shop& shop, Rules rules) {
    PriceEffort effort = effort_after(passes, is_new, rules);
    const bool has_rows = Rows(shop).count > 1;
    const bool cuts_off = can_cut_off(shop, rules);
    effort.first_smoothing *=
        cuts_off ? (is_new ? tuning::new_smoothing_with_cutoffs : 1)
                 : (is_new ? tuning::wider_new_smoothing : tuning::wider_first_smoothing);
    effort.last_smoothing *=
        has_rows ? tuning::last_smoothing_with_rows : tuning::last_smoothing_with_one_row;
    effort.calls_per_smoothing *= has_rows ? 1 : tuning::calls_with_one_row;
    // One machine can be busy up to the horizon, and then raising all prices alike leaves the dual
    // unchanged. A barrier would raise them without end, unless tasks can escape to their cutoffs.
    effort.with_barrier = shop.lanes() > 1 || cuts_off;
    return effort;
}

}  // namespace

std::optional<TimePrices> find_prices(BudgetBand& band, const Shop& priced, double price,
                                      bool for_pass, const SharedState& shared) {
    const Segment typical = best_known(band.range, price, shared);
    const double known = value_at(typical.slow, price) * (1 + tuning::spare_value);
    const bool cuts_off = can_cut_off(priced, shared.rules);
    const int passes = shared.rules.split_eagerly ? 0 : band.passes;
    Index cells = cells_for(priced, passes);
    PriceGuess& guess = band.guess;
    const bool is_new =
        guess.point.empty() || std::abs(price - band.price) > tuning::change_of_price * band.price;
    band.price = price;

    if (guess.point.empty()) {
        const Piece& piece = shared.known.piece_of(typical);
        guess = first_prices(
            shared.shop, *piece.slow->order, piece.shares_at(typical.slow.resource),
            cuts_off ? static_cast<Index>(tuning::rough_share_of_cells * cells) : cells);
        if (cuts_off) {
            // A first plan has long queues, whose prices would put the cutoffs far out.
            PriceEffort rough = rough_effort;
            rough.known = known;
            find_time_prices(priced, shared.time_windows, guess.grid, rough, guess, shared.limits);
        }
    }
    std::vector<TimeWindow> windows(shared.time_windows.begin(), shared.time_windows.end());
    if (cuts_off) {
        add_cutoffs(windows, priced, guess, shared.rules);
        const Index finest = cells_for(priced, passes, share_placed(guess.grid, windows));
        cells = for_pass ? std::min(finest, std::max(cells, tuning::most_entries / priced.size()))
                         : finest;
    }
    TimeGrid grid = guess.point.empty() ? guess.grid : guess.finer_grid(priced.horizon, cells);
    PriceEffort effort = effort_for(band.passes, is_new, priced, shared.rules);
    effort.for_pass = for_pass;
    effort.enough = shared.to_beat.peak(band.range, price);
    effort.known = std::max(effort.enough * (1 + tuning::spare_value), known);
    if (!shared.limits.has_room_for(bytes_of_prices(grid, priced, windows, for_pass)))
        return std::nullopt;
    return find_time_prices(priced, windows, std::move(grid), effort, guess, shared.limits);
}

}  // namespace ingot::shop::priced_sets
