#include "shop/prices/price_model.hpp"

namespace ingot::shop {
namespace {

double first_unit(const Shop& shop, std::span<const TimeWindow> windows, Index cells) {
    double work = 0;
    double saving = 0;
    for (Index j = 0; j < shop.size(); ++j) {
        work += windows[j].work + shop.tasks[j].timing.delay(0);
        saving += shop.tasks[j].timing.delay(0);
    }
    return (saving > 0 ? shop.span * std::min(work / saving, tuning::dearest_start) : shop.size()) /
           cells / shop.lanes();
}

void spread(double* at, double share, double flow) {
    at[0] += (1 - share) * flow;
    at[1] += share * flow;
}

}  // namespace

PriceModel::PriceModel(const Shop& shop, std::span<const TimeWindow> windows, TimeGrid grid,
                       double unit)
    : shop_(shop),
      windows_(windows),
      grid_(std::move(grid)),
      nodes_(grid_.nodes.size()),
      rows_(shop),
      placements_(placements_on(grid_, shop, windows)),
      first_of_rows_(nodes_),
      first_of_sides_(first_of_rows_ + (rows_.count > 1 ? rows_.count * nodes_ : 0)),
      numbers_(first_of_sides_),
      arcs_(shop, cells(), numbers_),
      batches_(shop, grid_, numbers_),
      unit_(unit > 0 ? unit : first_unit(shop, windows, cells())),
      cell_prices_(cells()),
      prices_(rows_.count * nodes_),
      sources_(prices_.size()),
      paid_(prices_.size()) {}

double PriceModel::size() const {
    std::size_t size = prices_.size();
    for (Index task = 0; task < shop_.size(); ++task)
        size += placements_[task].size() + (has_side_prices(task) ? prices_.size() : 0);
    return static_cast<double>(size);
}

bool PriceModel::places_every_task() const {
    return std::ranges::none_of(placements_, &std::vector<Placement>::empty);
}

Table PriceModel::first_point(const Table& prices) const {
    // A unit of time is worth what deterioration makes of it by the end. Each cell holds about as
    // many tasks, so that factor falls evenly from cell to cell.
    double growth = 0;
    for (const ShopTask& task : shop_.tasks)
        growth += std::log1p(task.timing.lasting_rate()) / shop_.lanes();
    Table point(numbers_);
    const std::span logarithms = std::span(point).subspan(1, cells());
    for (Index k = 0; k < cells(); ++k) {
        // The last cell may reach far beyond any plan.
        const Index like = k > 0 && k + 1 == cells() ? k - 1 : k;
        logarithms[k] = std::log(grid_.nodes[like + 1] - grid_.nodes[like]) - growth * k / cells();
    }
    const double highest = std::ranges::max(logarithms);
    double mean = 0;
    for (const double logarithm : logarithms) mean += std::exp(logarithm - highest) / cells();
    for (double& logarithm : logarithms)
        logarithm = std::max(tuning::least_first_price, logarithm - highest - std::log(mean));
    if (!prices.empty()) {
        for (std::size_t k = 0; k < prices.size(); ++k) logarithms[k] = std::log(prices[k] / unit_);
        arcs_.start(logarithms, point);
        batches_.start(logarithms, point);
        return point;
    }
    // A row is dearer by the changeover that must follow it.
    for (Kind kind = 0; kind + 1 < rows_.count; ++kind) {
        double least = HUGE_VAL;
        int of_kind = 0;
        for (const ShopTask& task : shop_.tasks) {
            if (task.kind != kind || ++of_kind > 1)
                least = std::min(least, shop_.changeovers.at(kind, task.kind));
        }
        const double share = std::min(1.0, least / grid_.nodes.back());
        point[first_of_rows_ + kind * nodes_ + cells()] = share * cells() / tuning::whole_row_scale;
    }
    return point;
}

PriceGuess PriceModel::carried_over(const PriceGuess& guess) const {
    if (guess.point.empty()) return {grid_, first_point(guess.prices), unit_};
    const TimeGrid& old = guess.grid;
    auto from = guess.point.begin();
    Table point{*from++};
    for (Index k = 0; k < cells(); ++k) {
        const Index cell = old.cell_of(grid_.nodes[k]);
        point.push_back(from[cell] + std::log(grid_.width(k) / old.width(cell)));
    }
    from += old.cells();
    for (Index row = 0; rows_.count > 1 && row < rows_.count; ++row, from += old.cells() + 1) {
        for (Index k = 0; k < cells(); ++k) {
            const Index cell = old.cell_of(grid_.nodes[k]);
            const double next = from[std::min(cell + 1, old.cells() - 1)];
            point.push_back(from[cell] + old.share_of(cell, grid_.nodes[k]) * (next - from[cell]));
        }
        point.push_back(from[old.cells()]);
    }
    point.insert(point.end(), from, guess.point.end());
    return {grid_, std::move(point), unit_};
}

void PriceModel::set_prices(const Table& point) {
    factor_ = unit_ * bounded_exp(tuning::factor_scale * point[0]);
    arcs_.set(point, factor_);
    batches_.set(point, factor_);
    for (Index k = 0; k < cells(); ++k) cell_prices_[k] = factor_ * bounded_exp(point[1 + k]);
    for (std::size_t row = 0; row < prices_.size(); row += nodes_) {
        whole_price_ = 0;
        for (Index k = 0; k < nodes_; ++k) {
            prices_[row + k] = whole_price_ - batches_.steps()[row + k];
            sources_[row + k] = k;
            if (k == cells()) break;
            whole_price_ += cell_prices_[k];
            if (rows_.count == 1) continue;
            const double* numbers = &point[first_of_rows_ + row];
            prices_[row + k] += factor_ * (tuning::row_scale * numbers[k] +
                                           tuning::whole_row_scale * numbers[cells()]);
        }
        // Lowering a price to that of a later node keeps all rows equal at the horizon.
        for (std::size_t at = row + cells(); at-- > row;) {
            if (prices_[at] <= prices_[at + 1]) continue;
            prices_[at] = prices_[at + 1];
            sources_[at] = sources_[at + 1];
        }
    }
}

double PriceModel::mean_cost(const Table& point) {
    set_prices(point);
    return whole_price_ * shop_.lanes() / shop_.size();
}

double PriceModel::cost_placements(Index task) {
    const std::size_t own = row_of(task) * nodes_;
    const double* paid = prices_.data();
    const double* pays = &prices_[own];
    if (has_side_prices(task)) {
        pays_.assign(pays, pays + nodes_);
        scratch_.assign(nodes_, 0);
        arcs_.add_to(task, scratch_, pays_);
        batches_.add_fee(task, scratch_, -1);
        for (std::size_t row = 0; row < prices_.size(); row += nodes_) {
            for (std::size_t k = 0; k < nodes_; ++k)
                paid_[row + k] = prices_[row + k] + scratch_[k];
            if (row == own) continue;
            for (std::size_t k = 0; k < nodes_; ++k)
                paid_[row + k] += batches_.steps()[row + k] - batches_.ramps()[own + k];
        }
        paid = paid_.data();
        pays = pays_.data();
    }
    const std::vector<Placement>& placements = placements_[task];
    costs_.resize(placements.size());
    double least = HUGE_VAL;
    for (std::size_t k = 0; k < placements.size(); ++k) {
        const Placement& placement = placements[k];
        const double* from = paid + placement.from_row * nodes_ + placement.from_cell;
        const double* to = pays + placement.to_cell;
        costs_[k] = (to[0] - from[0]) + placement.to_share * (to[1] - to[0]) -
                    placement.from_share * (from[1] - from[0]) + placement.resource;
        least = std::min(least, costs_[k]);
    }
    return least;
}

double PriceModel::place(Index task, double least, double smoothing, Table& gradient) {
    const double most = least + tuning::weightless * smoothing;
    double total = 0;
    weights_.clear();
    for (std::size_t k = 0; k < costs_.size(); ++k) {
        if (costs_[k] > most) continue;
        weights_.emplace_back(k, std::exp(static_cast<float>((least - costs_[k]) / smoothing)));
        total += weights_.back().second;
    }
    const bool apart = has_side_prices(task);
    if (apart) {
        begins_.assign(prices_.size(), 0);
        ends_.assign(nodes_, 0);
    }
    double* const begins = apart ? begins_.data() : flows_.data();
    double* const ends = apart ? ends_.data() : &flows_[row_of(task) * nodes_];
    for (const auto& [k, weight] : weights_) {
        const Placement& placement = placements_[task][k];
        const double share = weight / total;
        spread(ends + placement.to_cell, placement.to_share, share);
        spread(begins + placement.from_row * nodes_ + placement.from_cell, placement.from_share,
               apart ? share : -share);
    }
    if (apart) add_side_flows(task, gradient);
    return total;
}

void PriceModel::add_side_flows(Index task, Table& gradient) {
    const std::size_t own = row_of(task) * nodes_;
    scratch_.assign(nodes_, 0);
    for (std::size_t row = 0; row < prices_.size(); row += nodes_) {
        for (std::size_t k = 0; k < nodes_; ++k) {
            scratch_[k] += begins_[row + k];
            flows_[row + k] -= begins_[row + k];
        }
        if (row == own) continue;
        for (std::size_t k = 0; k < nodes_; ++k) {
            step_flows_[row + k] -= begins_[row + k];
            ramp_flows_[own + k] += begins_[row + k];
        }
    }
    for (std::size_t k = 0; k < nodes_; ++k) flows_[own + k] += ends_[k];
    by_factor_ += arcs_.add_gradient(task, scratch_, ends_, gradient) +
                  batches_.add_gradient(task, scratch_, gradient);
}

double PriceModel::smoothed_bound(const Table& point, double smoothing, Table& gradient) {
    set_prices(point);
    std::ranges::fill(gradient, 0);
    flows_.assign(prices_.size(), 0);
    step_flows_ = ramp_flows_ = flows_;
    by_factor_ = 0;
    // The start's row is the last, and has no fees.
    const std::size_t start = prices_.size() - nodes_;
    flows_[start] += shop_.lanes();
    flows_.back() -= shop_.lanes();
    last_point_ = point;
    last_smoothing_ = smoothing;
    last_bound_ = shop_.lanes() * (prices_[start] - prices_.back());
    double smoothed_away = 0;
    for (Index j = 0; j < shop_.size(); ++j) {
        const double least = cost_placements(j);
        last_bound_ += least;
        smoothed_away += smoothing * std::log(place(j, least, smoothing, gradient));
    }
    finish_gradient(gradient);
    return last_bound_ - smoothed_away;
}

void PriceModel::finish_gradient(Table& gradient) {
    scratch_.assign(nodes_, 0);
    for (std::size_t at = 0; at < prices_.size(); ++at) {
        const std::size_t row = at - at % nodes_;
        const Index source = sources_[at];
        by_factor_ += flows_[at] * (prices_[at] + batches_.steps()[row + source]);
        scratch_[source] += flows_[at];
        step_flows_[row + source] -= flows_[at];
        if (rows_.count == 1 || source == cells()) continue;
        gradient[first_of_rows_ + row + source] += factor_ * tuning::row_scale * flows_[at];
        gradient[first_of_rows_ + row + cells()] += factor_ * tuning::whole_row_scale * flows_[at];
    }
    double later = 0;
    for (Index k = cells(); k-- > 0;) {
        later += scratch_[k + 1];
        gradient[1 + k] = later * cell_prices_[k];
    }
    by_factor_ += batches_.add_row_gradient(step_flows_, ramp_flows_, gradient);
    gradient[0] = tuning::factor_scale * by_factor_;
}

double PriceModel::reward_for_last(Index late, const Table& point, double weight,
                                   Table& gradient) const {
    double reward = weight * tuning::factor_scale * point[0];
    gradient[0] += weight * tuning::factor_scale;
    for (Index k = cells() - late; k < cells(); ++k) {
        reward += weight * point[1 + k] / late;
        gradient[1 + k] += weight / late;
    }
    return reward;
}

const Table& PriceModel::cell_prices_at(const Table& point) {
    set_prices(point);
    return cell_prices_;
}

TimePrices PriceModel::prices_at(const Table& point, bool for_pass) {
    set_prices(point);
    TimePrices result{.grid = grid_, .prices = prices_, .ceilings = Table(nodes_, -HUGE_VAL)};
    // The size of all terms, and how much the rounding of a time can move a price.
    const double sides = arcs_.total() + batches_.total();
    double largest = 0;
    for (std::size_t at = 0; at < prices_.size(); ++at) {
        const std::size_t k = at % nodes_;
        result.prices[at] += batches_.steps()[at];
        result.ceilings[k] = std::max(result.ceilings[k], shop_.lanes() * result.prices[at]);
        largest = std::max(largest, std::abs(prices_[at]));
        if (k == 0) continue;
        const double rise = prices_[at] - prices_[at - 1] + sides;
        largest =
            std::max(largest, rise * (grid_.nodes[k] / (grid_.nodes[k] - grid_.nodes[k - 1])));
    }
    double size = shop_.span + shop_.lanes() * (sides + largest);
    for (Index j = 0; shop_.has_weights && j < shop_.size(); ++j) {
        size += std::abs(cost_placements(j));
        if (shop_.tasks[j].due < grid_.nodes.back())
            size += shop_.tasks[j].weight * std::abs(shop_.tasks[j].due);
    }
    result.error = tol::sum_error * size * (shop_.size() + 2);
    result.level = shop_.lanes() * prices_[prices_.size() - nodes_];
    result.costs.resize(for_pass ? std::size_t{cells()} * shop_.size() : 0);
    result.extras.resize(result.costs.size());
    if (!batches_.empty()) result.fees.resize(result.costs.size());
    // A task that cannot be placed any more gets a cost that is high, but can be subtracted again.
    const double highest = 4 * size;
    for (Index j = 0; j < shop_.size(); ++j) {
        const double least = cost_placements(j);
        result.level += std::min(least, highest);
        result.middles.push_back(middle_of(j, least));
        if (for_pass) tabulate(j, highest, result);
    }
    return result;
}

double PriceModel::middle_of(Index task, double least) const {
    double total = 0;
    double middle = 0;
    for (std::size_t k = 0; k < costs_.size(); ++k) {
        if (costs_[k] > least + tuning::weightless * last_smoothing_) continue;
        const Placement& placement = placements_[task][k];
        const double weight =
            costs_[k] > least ? std::exp((least - costs_[k]) / last_smoothing_) : 1;
        total += weight;
        middle += weight * (placement.from_cell + placement.from_share + placement.to_cell +
                            placement.to_share);
    }
    return middle / total;
}

void PriceModel::tabulate(Index task, double highest, TimePrices& result) {
    // The cheapest placement that begins in each cell, and at its end.
    Table cheapest(cells(), highest);
    if (const double cutoff = windows_[task].cutoff; std::isfinite(cutoff)) {
        for (Index cell = 0; cell < cells(); ++cell)
            cheapest[cell] =
                std::min(highest, shop_.tasks[task].cost_at(std::max(cutoff, grid_.nodes[cell])));
    }
    Table at_end = cheapest;
    for (std::size_t k = 0; k < costs_.size(); ++k) {
        const Placement& placement = placements_[task][k];
        cheapest[placement.from_cell] = std::min(cheapest[placement.from_cell], costs_[k]);
        if (placement.from_share == 0 && placement.from_cell > 0) {
            at_end[placement.from_cell - 1] = std::min(at_end[placement.from_cell - 1], costs_[k]);
        }
    }

    Table paid(nodes_);
    Table pays(nodes_);
    Table fee(nodes_);
    arcs_.add_to(task, paid, pays);
    batches_.add_fee(task, fee, 1);
    double later = HUGE_VAL;
    for (Index cell = cells(); cell-- > 0;) {
        const std::size_t at = std::size_t{cell} * shop_.size() + task;
        later = std::min(later, cheapest[cell]);
        result.costs[at] = later + paid[cell] - pays[cell];
        // If the task is released and its changeover is known, running it next means that it begins
        // in this cell.
        if (grid_.nodes[cell] >= shop_.tasks[task].timing.release() &&
            (rows_.count > 1 || !shop_.has_changeovers)) {
            result.extras[at] = std::min(cheapest[cell], at_end[cell]) - later;
        }
        if (!result.fees.empty()) result.fees[at] = std::max(fee[cell], fee[cell + 1]);
    }
}

}  // namespace ingot::shop
