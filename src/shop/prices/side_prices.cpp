#include "shop/prices/side_prices.hpp"

#include <numeric>

namespace ingot::shop {
namespace {

double sum_from(std::span<const double> flows, Index node) {
    return std::reduce(flows.begin() + node, flows.end());
}

}  // namespace

Ramps::Ramps(std::vector<Index> knots, std::size_t& next_number)
    : knots_(std::move(knots)), first_number_(next_number), rises_(knots_.size() - 1) {
    next_number += knots_.size();
}

void Ramps::start(std::span<const double> cells, Table& point) const {
    for (std::size_t part = 0; part < rises_.size(); ++part)
        point[first_number_ + 1 + part] =
            cells[std::min<std::size_t>(knots_[part], cells.size() - 1)] / tuning::part_scale;
}

void Ramps::set(const Table& point, double factor) {
    const double common = tuning::first_rise + tuning::common_scale * point[first_number_];
    total_ = 0;
    for (std::size_t part = 0; part < rises_.size(); ++part) {
        total_ += rises_[part] =
            factor * bounded_exp(common + tuning::part_scale * point[first_number_ + 1 + part]);
    }
}

// A part between equal knots rises at once after them.
void Ramps::add_to(std::span<double> table, double sign) const {
    double reached = 0;
    for (std::size_t part = 0; part < rises_.size(); reached += rises_[part++]) {
        const Index width = knots_[part + 1] - knots_[part];
        for (Index k = 1; k <= width; ++k)
            table[knots_[part] + k] += sign * (reached + rises_[part] * k / width);
    }
    for (double& entry : table.subspan(knots_.back() + 1)) entry += sign * total_;
}

double Ramps::add_gradient(std::span<const double> flows, double sign, double of_total,
                           Table& gradient) const {
    double later = sum_from(flows, knots_.back() + 1);
    double value = 0;
    for (std::size_t part = rises_.size(); part-- > 0;) {
        const Index width = knots_[part + 1] - knots_[part];
        double flow = later;
        for (Index k = 1; k <= width; ++k) {
            flow += flows[knots_[part] + k] * k / width;
            later += flows[knots_[part] + k];
        }
        const double slope = (sign * flow + of_total) * rises_[part];
        gradient[first_number_ + 1 + part] += tuning::part_scale * slope;
        value += slope;
    }
    gradient[first_number_] += tuning::common_scale * value;
    return value;
}

ArcPrices::ArcPrices(const Shop& shop, Index cells, std::size_t& next_number) {
    if (!shop.has_precedence) return;
    const Index parts_of_arc = std::clamp(tuning::parts_of_all_arcs / shop.size(),
                                          tuning::fewest_parts_of_arc, tuning::most_parts_of_arc);
    std::vector<Index> knots;
    for (Index part = 0; part <= parts_of_arc; ++part) knots.push_back(cells * part / parts_of_arc);
    of_task_.resize(shop.size());
    for (Index j = 0; j < shop.size(); ++j) {
        const std::span before(shop.before[j]);
        for (const Index i : before.last(std::min(before.size(), tuning::most_arcs_per_task))) {
            of_task_[i].push_back(arcs_.size());
            of_task_[j].push_back(arcs_.size());
            arcs_.push_back({j, Ramps(knots, next_number)});
        }
    }
}

void ArcPrices::start(std::span<const double> cells, Table& point) const {
    for (const Arc& arc : arcs_) arc.price.start(cells, point);
}

void ArcPrices::set(const Table& point, double factor) {
    for (Arc& arc : arcs_) arc.price.set(point, factor);
}

double ArcPrices::total() const {
    double total = 0;
    for (const Arc& arc : arcs_) total += arc.price.total();
    return total;
}

void ArcPrices::add_to(Index task, std::span<double> paid, std::span<double> pays) const {
    if (!touch(task)) return;
    for (const std::size_t a : of_task_[task])
        arcs_[a].price.add_to(arcs_[a].second == task ? paid : pays, 1);
}

double ArcPrices::add_gradient(Index task, std::span<const double> begins,
                               std::span<const double> ends, Table& gradient) const {
    double value = 0;
    if (!touch(task)) return value;
    for (const std::size_t a : of_task_[task]) {
        const bool is_paid = arcs_[a].second == task;
        value +=
            arcs_[a].price.add_gradient(is_paid ? begins : ends, is_paid ? -1 : 1, 0, gradient);
    }
    return value;
}

BatchPrices::BatchPrices(const Shop& shop, const TimeGrid& grid, std::size_t& next_number)
    : nodes_(grid.nodes.size()) {
    const Rows rows(shop);
    steps_.resize(rows.count * nodes_);
    ramps_.resize(steps_.size());
    if (rows.count == 1) return;
    std::vector<Index> tasks_in_row(rows.count);
    for (const ShopTask& task : shop.tasks) ++tasks_in_row[task.kind];
    for (const ShopTask& task : shop.tasks) {
        std::optional<Fee>& fee = fees_.emplace_back();
        if (tasks_in_row[task.kind] == 1) continue;
        const double hot_until = std::min(
            task.timing.rate() > 0 ? task.timing.cold_from() : HUGE_VAL, grid.nodes.back());
        std::vector<Index> knots{grid.cell_of(task.timing.release())};
        for (Index part = 1; part <= tuning::parts_of_fee; ++part) {
            const double share = (std::pow(tuning::fee_part_growth, part) - 1) /
                                 (std::pow(tuning::fee_part_growth, tuning::parts_of_fee) - 1);
            const Index knot =
                grid.cell_of(task.timing.release() + share * (hot_until - task.timing.release())) +
                1;
            knots.push_back(std::max(knots.back(), knot));
        }
        const Index step = knots.front();
        fee = {task.kind, step, Ramps(std::move(knots), next_number)};
    }
}

void BatchPrices::start(std::span<const double> cells, Table& point) const {
    for (const std::optional<Fee>& fee : fees_) {
        if (fee) fee->fall.start(cells, point);
    }
}

void BatchPrices::set(const Table& point, double factor) {
    if (empty()) return;
    std::ranges::fill(steps_, 0);
    std::ranges::fill(ramps_, 0);
    for (std::optional<Fee>& fee : fees_) {
        if (!fee) continue;
        fee->fall.set(point, factor);
        steps_[fee->row * nodes_ + fee->step] += fee->fall.total();
        fee->fall.add_to(std::span(ramps_).subspan(fee->row * nodes_, nodes_), 1);
    }
    for (auto row = steps_.begin(); row != steps_.end(); row += nodes_)
        std::partial_sum(row, row + nodes_, row);
}

double BatchPrices::total() const {
    double total = 0;
    for (std::size_t at = nodes_ - 1; at < steps_.size(); at += nodes_) total += steps_[at];
    return total;
}

void BatchPrices::add_fee(Index task, std::span<double> table, double sign) const {
    if (empty() || !fees_[task]) return;
    const Fee& fee = *fees_[task];
    for (double& entry : table.subspan(fee.step)) entry += sign * fee.fall.total();
    fee.fall.add_to(table, -sign);
}

double BatchPrices::add_gradient(Index task, std::span<const double> begins,
                                 Table& gradient) const {
    if (empty() || !fees_[task]) return 0;
    return fees_[task]->fall.add_gradient(begins, -1, sum_from(begins, fees_[task]->step),
                                          gradient);
}

double BatchPrices::add_row_gradient(const Table& of_steps, const Table& of_ramps,
                                     Table& gradient) const {
    double value = 0;
    for (const std::optional<Fee>& fee : fees_) {
        if (!fee) continue;
        const auto row_of = [&](const Table& table) {
            return std::span(table).subspan(fee->row * nodes_, nodes_);
        };
        value += fee->fall.add_gradient(row_of(of_ramps), 1, sum_from(row_of(of_steps), fee->step),
                                        gradient);
    }
    return value;
}

}  // namespace ingot::shop
