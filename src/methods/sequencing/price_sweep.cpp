#include "methods/sequencing/price_sweep.hpp"

#include <algorithm>
#include <list>

#include "curve/hull.hpp"
#include "curve/thin.hpp"
#include "methods/fixed_order/order_front.hpp"

namespace ingot::sequencing {
namespace {

// Above this size an order's front is thinned before it is merged.
constexpr std::size_t most_jobs_unthinned = 2000;
constexpr double thinning = 1e-6;

struct Sample {
    double price = 0;
    Point point;
    Order order;
    /// Nothing cheaper was found between this sample and the next.
    bool closed = false;
};

/// A price at which no job is compressed in any order.
double prohibitive_price(const Instance& instance) {
    double penalty = instance.size();
    for (const double weight : instance.weights) penalty += weight - 1;
    double gain = 0;
    for (const Task& task : instance.tasks) {
        penalty *= 1 + task.rate;
        gain = std::max(gain, task.gain);
    }
    return std::min(tol::largest_price, 2 * gain * penalty);
}

}  // namespace

bool offer_order(const Instance& instance, const Order& order, Window& window) {
    Polyline line = OrderFront(instance, order).line();
    if (instance.size() > most_jobs_unthinned) line = thin(line, {thinning, 0}, Side::above);
    extend_flat(line, window.to());
    return window.offer(line, 0, [&] { return Incumbent{.tasks = order}; });
}

void sweep_prices(const Instance& instance, LocalSearch& search, Window& window,
                  std::size_t most_prices, int kicks, Limits& limits) {
    std::vector<Point> found;
    const auto settle = [&](double price, Sequence sequence) {
        search.improve_at_price(sequence, price, kicks);
        Sample sample{price, {sequence.resource, sequence.time}, sequence.order()};
        // With a million jobs each of these steps takes a good part of a second.
        if (!limits.poll()) offer_order(instance, sample.order, window);
        found.push_back(sample.point);
        return sample;
    };
    std::list<Sample> samples;
    for (const double price : {prohibitive_price(instance), 0.0}) {
        Sequence sequence = Sequence::at_price(instance, window.incumbent_at(0)->tasks, price);
        search.sort(sequence, price, 8);
        if (limits.poll()) return;
        samples.push_back(settle(price, std::move(sequence)));
    }

    // The next price is the slope between the two neighbouring samples that could hide the most.
    for (std::size_t prices = 2; prices < most_prices && !limits.poll(); ++prices) {
        auto left = samples.end();
        double most = 0;
        for (auto a = samples.begin(), b = std::next(a); b != samples.end(); a = b++) {
            const double width = b->point.resource - a->point.resource;
            const bool overlaps =
                a->point.resource <= window.to() && b->point.resource >= window.from();
            if (a->closed || width <= 0 || !overlaps || a->point.time <= b->point.time) continue;
            const double spread = std::min(a->price - b->price, 4 * a->point.time / width);
            const double hidden = std::abs(spread) * width / a->point.time;
            if (hidden >= most) std::tie(most, left) = std::pair(hidden, a);
        }
        if (left == samples.end()) break;
        const auto right = std::next(left);
        const double price =
            (left->point.time - right->point.time) / (right->point.resource - left->point.resource);
        Sequence sequence = Sequence::at_price(instance, left->order, price);
        search.improve_at_price(sequence, price, 0);
        if (limits.poll()) break;
        Sequence other = Sequence::at_price(instance, right->order, price);
        search.improve_at_price(other, price, 0);
        if (limits.poll()) break;
        Sample sample =
            settle(price, other.value(price) < sequence.value(price) ? other : sequence);
        const double level = left->point.time + price * left->point.resource;
        if (sample.point.time + price * sample.point.resource >= level * (1 - tol::new_vertex)) {
            left->closed = true;
            continue;
        }
        // A plan outside the pair shows that one of the pair is not on the hull.
        const auto after = std::ranges::find_if(samples, [&](const Sample& each) {
            return each.point.resource >= sample.point.resource;
        });
        if (after != samples.begin()) std::prev(after)->closed = false;
        samples.insert(after, std::move(sample));
        const Polyline hull = lower_hull(found, std::identity{});
        samples.remove_if(
            [&](const Sample& each) { return std::ranges::count(hull, each.point) == 0; });
    }
}

}  // namespace ingot::sequencing
