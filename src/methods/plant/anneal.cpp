#include "methods/plant/anneal.hpp"

#include <algorithm>
#include <map>

#include "methods/plant/moves.hpp"
#include "methods/plant/tuning.hpp"

namespace ingot::shop::plant {
namespace {

constexpr double widest_exponent = 500;

/// The plans of one run that no other beats.
class Archive {
public:
    Archive(const Plant& plant, PolylineView rival)
        : rival_(rival),
          width_(plant.span / std::max<double>(tuning::fewest_pieces,
                                               tuning::pieces_times_jobs / plant.jobs() / 4)) {}

    [[nodiscard]] bool wants(Point point) const {
        point = {point.resource * (1 + tol::wide_margin), point.time * (1 + tol::wide_margin)};
        const auto next = plans_.upper_bound(point.resource);
        return (next == plans_.begin() || point.time < std::prev(next)->second.first) &&
               point.time < time_at(rival_, point.resource);
    }

    void add(Point point, const std::vector<PlantLane>& lanes) {
        auto next = plans_.lower_bound(point.resource);
        while (next != plans_.end() && next->second.first >= point.time) next = plans_.erase(next);
        // A crowded part keeps only every other plan.
        if (next != plans_.begin() && next != plans_.end() &&
            next->first - std::prev(next)->first < width_)
            return;
        Route route;
        for (const PlantLane& lane : lanes) route.push_back(lane.stops());
        plans_.emplace_hint(next, point.resource, std::pair(point.time, std::move(route)));
    }

    std::vector<Route> take() && {
        std::vector<Route> routes;
        routes.reserve(plans_.size());
        for (auto& [resource, plan] : plans_) routes.push_back(std::move(plan.second));
        return routes;
    }

private:
    PolylineView rival_;
    double width_;
    /// By resource, each with its time.
    std::map<double, std::pair<double, Route>> plans_;
};

class Annealer {
public:
    Annealer(const Plant& plant, const Route& start, AnnealingRun run, PolylineView rival)
        : plant_(plant),
          run_(run),
          random_(run.seed),
          moves_(plant, lanes_, random_),
          archive_(plant, rival),
          smoothing_(tuning::smoothing_of_lanes * plant.mean_duration),
          terms_(plant.lanes()) {
        double weight = 0;
        for (Index job = 0; job < plant.jobs(); ++job) weight += plant.job(job).weight;
        // The makespan takes a share of each job's time, since the lanes' ends can be evened out.
        const double rate = weight > 0 ? weight / plant.jobs() : 1.0 / plant.lanes();
        scale_ = rate * plant.mean_duration;
        for (Index machine = 0; machine < plant.lanes(); ++machine)
            lanes_.emplace_back(plant, machine, start[machine],
                                tuning::cost_of_overrun * rate * std::sqrt(plant.jobs()));
        if (!(run_.price > 0)) run_.price = scale_ / (plant.span + 1);
    }

    Annealed run(Limits& limits) && {
        const double first_price = run_.price;
        for (std::size_t level = 1; level <= tuning::temperatures && !limits.poll(); ++level) {
            const double share = static_cast<double>(level) / tuning::temperatures;
            const double heat =
                scale_ * run_.heat * std::pow(std::min(1.0, tuning::last_heat / run_.heat), share);
            add_up();
            for (double poll = steps_; steps_ < share * run_.steps;) {
                try_move(random_.allowance(heat));
                if (steps_ < poll + tuning::steps_between_polls) continue;
                poll = steps_;
                if (limits.poll()) break;
            }
            if (!run_.steers) continue;
            const bool is_over = resource_ > run_.budget * (1 + tol::wide_margin) && is_feasible();
            run_.price = std::clamp(
                is_over ? run_.price * tuning::price_step : run_.price / tuning::price_step,
                first_price / 100, tol::largest_price);
        }
        Annealed result{std::move(archive_).take(), {}, run_.price};
        for (const PlantLane& lane : lanes_) result.last.push_back(lane.stops());
        return result;
    }

private:
    [[nodiscard]] bool is_feasible() const {
        return std::ranges::all_of(lanes_, &PlantLane::is_feasible);
    }

    /// What a lane with that end adds to the smooth maximum.
    [[nodiscard]] double term_of(double end) const {
        return std::exp(
            std::clamp((end - last_end_) / smoothing_, -widest_exponent, widest_exponent));
    }

    /// How much more resource costs.
    [[nodiscard]] double cost_of(double more) const {
        if (!run_.steers) return run_.price * more;
        const double beyond =
            std::max(0.0, resource_ + more - run_.budget) - std::max(0.0, resource_ - run_.budget);
        return run_.price *
               (tuning::price_within * (more - beyond) + tuning::price_beyond * beyond);
    }

    void add_up() {
        resource_ = cost_ = last_end_ = total_ = 0;
        for (const PlantLane& lane : lanes_) {
            const PlantLane::Totals totals = lane.totals();
            resource_ += totals.resource;
            cost_ += totals.cost;
            last_end_ = std::max(last_end_, totals.end);
        }
        for (Index k = 0; k < lanes_.size() && !plant_.is_sum; ++k)
            total_ += terms_[k] = term_of(lanes_[k].totals().end);
        steps_ += static_cast<double>(lanes_.size()) / 2;
    }

    /// What the changes would add to the objective, by their trials.
    [[nodiscard]] double rise_of(std::span<const LaneChange> changes) const {
        double more = 0;
        double rise = 0;
        double others = total_;
        double own = 0;
        for (std::size_t k = 0; k < changes.size(); ++k) {
            const PlantLane::Totals old = lanes_[changes[k].lane].totals();
            const PlantLane::Totals& fresh = trials_[k].whole;
            more += fresh.resource - old.resource;
            rise += fresh.cost - old.cost;
            if (plant_.is_sum) continue;
            if (lanes_.size() == 1) return rise + fresh.end - old.end + cost_of(more);
            // The exponent is capped, and a far later end must still count in full.
            rise += std::max(0.0, fresh.end - last_end_ - widest_exponent * smoothing_);
            others -= terms_[changes[k].lane];
            own += term_of(fresh.end);
        }
        if (!plant_.is_sum) rise += smoothing_ * std::log((std::max(0.0, others) + own) / total_);
        return rise + cost_of(more);
    }

    void try_move(double allowance) {
        steps_ += tuning::steps_of_move;
        const std::span<const LaneChange> changes = moves_.draw();
        if (changes.empty()) return;
        for (std::size_t k = 0; k < changes.size(); ++k)
            trials_[k] = lanes_[changes[k].lane].try_out(changes[k].splice, steps_);
        if (!(rise_of(changes) <= allowance)) return;
        for (std::size_t k = 0; k < changes.size(); ++k)
            lanes_[changes[k].lane].finish(trials_[k], steps_);
        if (!(rise_of(changes) <= allowance)) return;

        for (const auto& [lane, splice] : changes) lanes_[lane].apply(splice, steps_);
        add_up();
        const Point point{resource_, plant_.is_sum ? cost_ : last_end_};
        if (!is_feasible() || !archive_.wants(point)) return;
        archive_.add(point, lanes_);
        steps_ += 10 + plant_.jobs() / 16.0;
    }

    const Plant& plant_;
    AnnealingRun run_;
    std::vector<PlantLane> lanes_;
    Cooling random_;
    Moves moves_;
    Archive archive_;
    /// What the mean job adds to the time.
    double scale_ = 0;
    double resource_ = 0;
    double cost_ = 0;
    double last_end_ = 0;
    /// For the makespan, the objective is a smooth maximum of the lanes' ends.
    double smoothing_;
    std::vector<double> terms_;
    double total_ = 0;
    std::array<PlantLane::Trial, 2> trials_;
    double steps_ = 0;
};

}  // namespace

Annealed anneal(const Plant& plant, const Route& start, AnnealingRun run, PolylineView rival,
                Limits& limits) {
    return Annealer(plant, start, run, rival).run(limits);
}

}  // namespace ingot::shop::plant
