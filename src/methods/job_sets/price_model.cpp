#include "methods/job_sets/price_model.hpp"

#include <numeric>

namespace ingot::job_sets {
namespace {

constexpr Index parts_of_arc = 12;
constexpr std::size_t most_arcs_per_task = 4;
// A placement that costs this many blurs more than the cheapest has no weight.
constexpr double weightless = 12;
// The sizes of the other numbers of a point, against those of the cells. They only steer the
// ascent.
constexpr double factor_scale = 0.3;
constexpr double row_scale = 0.5;
constexpr double first_arc_price = -4;
// Keeps prices far inside the range of a double.
constexpr double largest_exponent = 60;

double bounded_exp(double x) {
    return std::exp(std::clamp(x, -largest_exponent, largest_exponent));
}

}  // namespace

PriceModel::PriceModel(const Shop& shop, std::span<const TimeWindow> windows, TimeGrid grid)
    : shop_(shop),
      grid_(std::move(grid)),
      rows_(shop),
      placements_(placements_on(grid_, shop, windows)) {
    double work = 0;
    double saving = 0;
    for (Index j = 0; j < shop.size(); ++j) {
        work += windows[j].work + shop.tasks[j].saving;
        saving += shop.tasks[j].saving;
        for (const Index i :
             std::span(shop.before[j]).last(std::min(shop.before[j].size(), most_arcs_per_task))) {
            arcs_.push_back({i, j});
            arc_users_.resize(shop.size());
            arc_users_[i] = arc_users_[j] = true;
        }
    }
    // Time starts at what it costs to save it.
    unit_ = (saving > 0 ? shop.span * std::min(work / saving, 1e6) : shop.size()) / cells();
    if (!arcs_.empty()) {
        arc_stride_ = (cells() + parts_of_arc - 1) / parts_of_arc;
        arc_nodes_ = (cells() - 1) / arc_stride_ + 2;
    }
    first_of_rows_ = 1 + cells();
    first_of_arcs_ = first_of_rows_ + (rows_.count > 1 ? rows_.count * cells() : 0);
    prices_.resize(rows_.count * grid_.nodes.size());
    sources_.resize(prices_.size());
}

bool PriceModel::places_every_task() const {
    return std::ranges::none_of(placements_, &std::vector<Placement>::empty);
}

PriceModel::Vector PriceModel::first_point() const {
    Vector point(first_of_arcs_);
    if (!arcs_.empty())
        point.resize(point.size() + arcs_.size() * (arc_nodes_ - 1), first_arc_price);
    return point;
}

void PriceModel::set_prices(const Vector& point) {
    const std::size_t nodes = grid_.nodes.size();
    factor_ = unit_ * bounded_exp(factor_scale * point[0]);
    cell_prices_.resize(cells());
    for (Index k = 0; k < cells(); ++k) cell_prices_[k] = factor_ * bounded_exp(point[1 + k]);
    for (Index row = 0; row < rows_.count; ++row) {
        double common = 0;
        for (Index k = 0; k < nodes; ++k) {
            const std::size_t at = row * nodes + k;
            prices_[at] = common;
            sources_[at] = k;
            if (k < cells()) {
                if (rows_.count > 1)
                    prices_[at] += factor_ * row_scale * point[first_of_rows_ + row * cells() + k];
                common += cell_prices_[k];
            }
        }
        // Lowering a price to that of a later node keeps all rows equal at the horizon.
        for (std::size_t at = (row + 1) * nodes - 1; at-- > row * nodes;) {
            if (prices_[at] > prices_[at + 1]) {
                prices_[at] = prices_[at + 1];
                sources_[at] = sources_[at + 1];
            }
        }
    }
    if (arcs_.empty()) return;
    paid_.assign(std::size_t{shop_.size()} * arc_nodes_, 0);
    pays_ = paid_;
    arc_prices_.clear();
    for (const auto [first, second] : arcs_) {
        double price = 0;
        for (Index k = 1; k < arc_nodes_; ++k) {
            arc_prices_.push_back(factor_ *
                                  bounded_exp(point[first_of_arcs_ + arc_prices_.size()]));
            price += arc_prices_.back();
            pays_[first * arc_nodes_ + k] += price;
            paid_[second * arc_nodes_ + k] += price;
        }
    }
}

double PriceModel::mean_cost(const Vector& point) {
    set_prices(point);
    return prices_.back() / shop_.size();
}

double PriceModel::on_arcs(const Vector& table, Index task, Index cell, double share) const {
    const double* values = &table[task * arc_nodes_ + cell / arc_stride_];
    return values[0] + (cell % arc_stride_ + share) / arc_stride_ * (values[1] - values[0]);
}

double PriceModel::cost_placements(Index task) {
    const std::vector<Placement>& placements = placements_[task];
    const std::size_t nodes = grid_.nodes.size();
    costs_.resize(placements.size());
    double least = HUGE_VAL;
    const auto cost_all = [&](const double* from_prices, const double* to_prices) {
        for (std::size_t k = 0; k < placements.size(); ++k) {
            const Placement& placement = placements[k];
            const double* from = from_prices + placement.from_row * nodes + placement.from_cell;
            const double* to = to_prices + placement.to_cell;
            costs_[k] = (to[0] - from[0]) + placement.to_share * (to[1] - to[0]) -
                        placement.from_share * (from[1] - from[0]) + placement.resource;
            least = std::min(least, costs_[k]);
        }
    };
    const double* own = &prices_[placements.front().to_row * nodes];
    if (!has_arcs(task)) {
        cost_all(prices_.data(), own);
        return least;
    }
    Vector from_prices = prices_;
    Vector to_prices(own, own + nodes);
    for (Index k = 0; k < nodes; ++k) {
        const Index cell = std::min(k, cells() - 1);
        to_prices[k] += on_arcs(pays_, task, cell, k - cell);
        const double paid = on_arcs(paid_, task, cell, k - cell);
        for (Index row = 0; row < rows_.count; ++row) from_prices[row * nodes + k] += paid;
    }
    cost_all(from_prices.data(), to_prices.data());
    return least;
}

void PriceModel::add_flow(Index task, const Placement& placement, double weight) {
    const auto spread = [](double* at, double share, double flow) {
        at[0] += (1 - share) * flow;
        at[1] += share * flow;
    };
    const std::size_t nodes = grid_.nodes.size();
    spread(&flows_[placement.to_row * nodes + placement.to_cell], placement.to_share, weight);
    spread(&flows_[placement.from_row * nodes + placement.from_cell], placement.from_share,
           -weight);
    if (!has_arcs(task)) return;
    const auto spread_on_arcs = [&](Vector& flows, Index cell, double share, double flow) {
        spread(&flows[task * arc_nodes_ + cell / arc_stride_],
               (cell % arc_stride_ + share) / arc_stride_, flow);
    };
    spread_on_arcs(pays_flows_, placement.to_cell, placement.to_share, weight);
    spread_on_arcs(paid_flows_, placement.from_cell, placement.from_share, -weight);
}

double PriceModel::blurred_bound(const Vector& point, double blur, Vector& gradient) {
    set_prices(point);
    flows_.assign(prices_.size(), 0);
    paid_flows_.assign(paid_.size(), 0);
    pays_flows_ = paid_flows_;
    const std::size_t start = rows_.of(shop_.start_kind()) * grid_.nodes.size();
    flows_[start] += 1;
    flows_.back() -= 1;
    last_point_ = point;
    last_blur_ = blur;
    last_bound_ = prices_[start] - prices_.back();
    double blurring = 0;
    std::vector<std::pair<std::size_t, double>> weights;
    for (Index j = 0; j < shop_.size(); ++j) {
        const double least = cost_placements(j);
        const double most = least + weightless * blur;
        double total = 0;
        weights.clear();
        for (std::size_t k = 0; k < costs_.size(); ++k) {
            if (costs_[k] > most) continue;
            weights.emplace_back(k, std::exp(static_cast<float>((least - costs_[k]) / blur)));
            total += weights.back().second;
        }
        for (const auto& [k, weight] : weights) add_flow(j, placements_[j][k], weight / total);
        last_bound_ += least;
        blurring += blur * std::log(total);
    }
    find_gradient(gradient);
    return last_bound_ - blurring;
}

double PriceModel::late_price_reward(const Vector& point, double weight, Vector& gradient) const {
    const Index late = (cells() + 3) / 4;
    double reward = weight * factor_scale * point[0];
    gradient[0] += weight * factor_scale;
    for (Index k = cells() - late; k < cells(); ++k) {
        reward += weight * point[1 + k] / late;
        gradient[1 + k] += weight / late;
    }
    return reward;
}

void PriceModel::find_gradient(Vector& gradient) {
    const std::size_t nodes = grid_.nodes.size();
    std::ranges::fill(gradient, 0);
    Vector node_flows(nodes);
    double by_factor = 0;
    for (Index row = 0; row < rows_.count; ++row) {
        for (std::size_t at = row * nodes; at < (row + 1) * nodes; ++at) {
            by_factor += flows_[at] * prices_[at];
            node_flows[sources_[at]] += flows_[at];
            if (rows_.count > 1 && sources_[at] < cells()) {
                gradient[first_of_rows_ + row * cells() + sources_[at]] +=
                    factor_ * row_scale * flows_[at];
            }
        }
    }
    double later = 0;
    for (Index k = cells(); k-- > 0;) {
        later += node_flows[k + 1];
        gradient[1 + k] = later * cell_prices_[k];
    }
    for (std::size_t a = 0; a < arcs_.size(); ++a) {
        later = 0;
        for (Index k = arc_nodes_; k-- > 1;) {
            later += pays_flows_[arcs_[a].first * arc_nodes_ + k] +
                     paid_flows_[arcs_[a].second * arc_nodes_ + k];
            const std::size_t at = a * (arc_nodes_ - 1) + k - 1;
            gradient[first_of_arcs_ + at] = later * arc_prices_[at];
            by_factor += later * arc_prices_[at];
        }
    }
    gradient[0] = factor_scale * by_factor;
}

TimePrices PriceModel::prices_at(const Vector& point) {
    set_prices(point);
    const std::size_t nodes = grid_.nodes.size();
    const Index tasks = shop_.size();
    TimePrices result{.grid = grid_, .prices = prices_, .ceilings = Vector(nodes, -HUGE_VAL)};
    // The size of all terms, and how much the rounding of a time can move a price.
    double size = shop_.span + std::reduce(arc_prices_.begin(), arc_prices_.end());
    double steepest = 0;
    for (std::size_t at = 0; at < prices_.size(); ++at) {
        const std::size_t k = at % nodes;
        result.ceilings[k] = std::max(result.ceilings[k], prices_[at]);
        steepest = std::max(steepest, std::abs(prices_[at]));
        if (k == 0) continue;
        const double rise = prices_[at] - prices_[at - 1] + (size - shop_.span);
        steepest =
            std::max(steepest, rise * (grid_.nodes[k] / (grid_.nodes[k] - grid_.nodes[k - 1])));
    }
    size += steepest;
    result.error = tol::sum_error * size * (tasks + 2);
    // A task that cannot be placed any more gets a cost that is high, but can be subtracted again.
    result.costs.assign(std::size_t{cells()} * tasks, 4 * size);
    result.level = prices_[rows_.of(shop_.start_kind()) * nodes];
    for (Index j = 0; j < tasks; ++j) {
        const double least = cost_placements(j);
        result.level += least;
        double total = 0;
        double middle = 0;
        for (std::size_t k = 0; k < costs_.size(); ++k) {
            const Placement& placement = placements_[j][k];
            double& cost = result.costs[std::size_t{placement.from_cell} * tasks + j];
            cost = std::min(cost, costs_[k]);
            if (costs_[k] > least + weightless * last_blur_) continue;
            const double weight =
                costs_[k] > least ? std::exp((least - costs_[k]) / last_blur_) : 1;
            total += weight;
            middle += weight * (placement.from_cell + placement.from_share + placement.to_cell +
                                placement.to_share);
        }
        result.middles.push_back(middle / total);
        double later = HUGE_VAL;
        for (Index cell = cells(); cell-- > 0;) {
            double& cost = result.costs[std::size_t{cell} * tasks + j];
            cost = later = std::min(later, cost);
            if (has_arcs(j)) cost += on_arcs(paid_, j, cell, 0) - on_arcs(pays_, j, cell, 0);
        }
    }
    return result;
}

}  // namespace ingot::job_sets
