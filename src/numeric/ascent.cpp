#include "numeric/ascent.hpp"

#include <algorithm>
#include <cmath>
#include <deque>

namespace ingot {
namespace {

using Vector = std::vector<double>;

constexpr std::size_t remembered_steps = 12;
constexpr double least_share_of_rise = 1e-4;
constexpr int most_halvings = 12;

double dot(const Vector& a, const Vector& b) {
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (std::size_t k = 0; k < a.size(); ++k) sum += a[k] * b[k];
    return sum;
}

void add(Vector& to, double factor, const Vector& from) {
    for (std::size_t k = 0; k < to.size(); ++k) to[k] += factor * from[k];
}

struct Step {
    Vector move;
    /// How much the gradient fell.
    Vector fall;
    double curvature = 0;
    double weight = 0;
};

Vector direction_of(Vector direction, std::deque<Step>& steps) {
    for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
        step->weight = dot(step->move, direction) / step->curvature;
        add(direction, -step->weight, step->fall);
    }
    if (!steps.empty()) {
        const double scale = steps.back().curvature / dot(steps.back().fall, steps.back().fall);
        for (double& entry : direction) entry *= scale;
    }
    for (const Step& step : steps) {
        add(direction, step.weight - dot(step.fall, direction) / step.curvature, step.move);
    }
    return direction;
}

}  // namespace

void ascend(const Objective& objective, Vector& point, int calls,
            const std::function<bool()>& done) {
    Vector gradient(point.size());
    Vector next_gradient(point.size());
    double value = objective(point, gradient);
    std::deque<Step> steps;
    while (calls > 0 && !done()) {
        const Vector direction = direction_of(gradient, steps);
        const double slope = dot(direction, gradient);
        if (!(slope > 0 && std::isfinite(slope))) return;
        const double longest =
            std::abs(std::ranges::max(direction, {}, [](double x) { return std::abs(x); }));
        double length = steps.empty() ? 0.05 / longest : std::min(1.0, 1 / longest);
        Vector next;
        double next_value = 0;
        int halvings = 0;
        for (; halvings < most_halvings && !done(); ++halvings, length *= 0.4) {
            next = point;
            add(next, length, direction);
            next_value = objective(next, next_gradient);
            --calls;
            if (next_value >= value + least_share_of_rise * length * slope) break;
        }
        if (halvings == most_halvings || next.empty() || !(next_value > value)) {
            if (steps.empty()) return;
            steps.clear();
            continue;
        }
        Step step{next, gradient};
        add(step.move, -1, point);
        add(step.fall, -1, next_gradient);
        step.curvature = dot(step.move, step.fall);
        if (step.curvature > 0) steps.push_back(std::move(step));
        if (steps.size() > remembered_steps) steps.pop_front();
        point = std::move(next);
        value = next_value;
        std::swap(gradient, next_gradient);
    }
}

}  // namespace ingot
