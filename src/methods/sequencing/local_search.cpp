#include "methods/sequencing/local_search.hpp"

#include <algorithm>
#include <limits>
#include <span>

#include "methods/sequencing/position_duals.hpp"
#include "numeric/tolerances.hpp"

namespace ingot::sequencing {
namespace {

using Slot = Sequence::Slot;

// A sweep of insertions costs n^2, so larger instances are only sorted.
constexpr std::size_t most_jobs_for_insertion = 3000;
// From this size on, sorting first saves sweeps.
constexpr std::size_t most_jobs_unsorted = 300;
constexpr int most_sweeps = 30;

/// What running `first` directly before `second` costs, against the reverse. They start at `start`,
/// and the later position has `penalty`.
double swap_cost(const Slot& first, const Slot& second, double start, double penalty) {
    const double unweighted = first.base - second.base + (first.rate - second.rate) * start +
                              penalty * (second.rate * first.base - first.rate * second.base);
    if (first.surplus == 0 && second.surplus == 0) return unweighted;
    return unweighted + second.surplus * (1 + second.rate) * (first.base + first.rate * start) -
           first.surplus * (1 + first.rate) * (second.base + second.rate * start);
}

/// Sorts a run of slots by the rule for adjacent swaps, as if all were at the middle one's start
/// and penalty.
void sort_run(std::span<Slot> run) {
    const Slot middle = run[run.size() / 2];
    // The starts are recomputed afterwards, so they can hold the keys.
    for (Slot& slot : run) {
        slot.start = (slot.base + slot.rate * middle.start) /
                     (1 + slot.surplus + slot.rate * (middle.penalty + slot.surplus));
    }
    std::ranges::sort(run, {}, &Slot::start);
}

}  // namespace

void LocalSearch::sort(Sequence& sequence, double price, int rounds) {
    const std::size_t count = sequence.slots.size();
    Sequence trial = sequence;
    const auto keep_if_better = [&] {
        trial.update();
        if (trial.value(price) < sequence.value(price)) sequence = trial;
    };
    double before = HUGE_VAL;
    for (int round = 0; round < rounds && !limits_.poll(); ++round) {
        if (before - sequence.value(price) < least_gain_ * sequence.time && least_gain_ > 0) return;
        before = sequence.value(price);
        // Half of the jobs move at a time, or all would crowd into the same cheap positions.
        std::vector<std::pair<std::size_t, Slot>> wishes;
        wishes.reserve(count);
        const PositionDuals duals(instance_, trial, price, 24);
        for (std::size_t k = 0; k < count; ++k) {
            auto& [position, slot] = wishes.emplace_back(k, trial.slots[k]);
            if (below(2) == 0) continue;
            const PositionDuals::Choice best = duals.best_for(k);
            const Task& task = instance_.tasks[slot.task];
            give(slot, task, best.compressed ? task.limit : 0);
            position = best.position;
        }
        if (limits_.poll()) return;
        std::ranges::stable_sort(wishes, {}, [](const auto& wish) { return wish.first; });
        for (std::size_t k = 0; k < count; ++k) trial.slots[k] = wishes[k].second;
        keep_if_better();

        for (const std::size_t runs : {5, 16}) {
            if (limits_.poll()) return;
            const std::size_t length = count / runs + 2;
            for (std::size_t first = 0, end = 1 + below(length); first < count; end += length) {
                sort_run(std::span(trial.slots).subspan(first, std::min(end, count) - first));
                first = end;
            }
            keep_if_better();
        }
    }
}

/// Moves one job to its best position, at its better bound if a price is given. Each position is
/// one adjacent swap from the last, so all of them together cost O(n).
bool LocalSearch::reinsert(Sequence& sequence, std::size_t from,
                           std::optional<double> price) const {
    const auto& slots = sequence.slots;
    const Slot job = slots[from];
    const Task& task = instance_.tasks[job.task];
    const double other_amount = !price ? job.amount : job.amount > 0 ? 0 : task.limit;
    const double base_change = task.gain * (job.amount - other_amount);
    const double price_change = price.value_or(0) * (other_amount - job.amount);

    double best = -tol::same_time * sequence.value(price.value_or(0));
    std::size_t best_position = slots.size();
    bool flips = false;
    const auto consider = [&](std::size_t position, double change, double penalty) {
        const double flip = (penalty + job.surplus) * base_change + price_change;
        if (change + std::min(0.0, flip) >= best) return;
        best = change + std::min(0.0, flip);
        best_position = position;
        flips = flip < 0;
    };
    consider(from, 0, job.penalty);
    double change = 0;
    double start = job.start;
    for (std::size_t k = from + 1; k < slots.size(); ++k) {
        change -= swap_cost(job, slots[k], start, slots[k].penalty);
        start = slots[k].base + (1 + slots[k].rate) * start;
        consider(k, change, slots[k].penalty);
    }
    change = 0;
    double penalty = job.penalty;
    for (std::size_t k = from; k-- > 0;) {
        change += swap_cost(job, slots[k], slots[k].start, penalty);
        penalty = 1 + (1 + slots[k].rate) * (penalty + slots[k].surplus);
        consider(k, change, penalty);
    }
    if (best_position == slots.size()) return false;
    if (flips) give(sequence.slots[from], task, other_amount);
    sequence.move(from, best_position);
    sequence.update();
    return true;
}

void LocalSearch::descend(Sequence& sequence, std::optional<double> price) {
    const std::size_t count = sequence.slots.size();
    if (count > most_jobs_for_insertion) return;
    const std::size_t first = below(count);
    std::size_t quiet = 0;
    double before = sequence.value(price.value_or(0));
    for (std::size_t step = 0; quiet < count && step < most_sweeps * count; ++step) {
        quiet = reinsert(sequence, (first + step) % count, price) ? 0 : quiet + 1;
        if (step % 256 == 255 && limits_.poll()) return;
        if ((step + 1) % count > 0) continue;
        const double value = sequence.value(price.value_or(0));
        if (before - value < least_gain_ * sequence.time) return;
        before = value;
    }
}

/// The position, of a few drawn at random, whose job is nearest to breaking even at a price.
std::size_t LocalSearch::near_margin(const Sequence& sequence, double price) {
    std::size_t best = 0;
    double nearest = std::numeric_limits<double>::infinity();
    for (std::size_t draws = 1 + below(4); draws > 0; --draws) {
        const std::size_t k = below(sequence.slots.size());
        const Slot& slot = sequence.slots[k];
        const double distance =
            std::abs(instance_.tasks[slot.task].gain * slot.own_penalty() - price);
        if (distance < nearest) std::tie(nearest, best) = std::pair(distance, k);
    }
    return best;
}

void LocalSearch::improve_at_price(Sequence& sequence, double price, int kicks) {
    if (sequence.slots.size() > most_jobs_unsorted) sort(sequence, price, 4);
    if (sequence.slots.size() > most_jobs_for_insertion) return;
    descend(sequence, price);
    Sequence trial;
    for (int kick = 0; kick < kicks && !limits_.poll(); ++kick) {
        trial = sequence;
        for (std::size_t moves = 1 + below(4); moves > 0; --moves) {
            const std::size_t from = near_margin(trial, price);
            Slot& slot = trial.slots[from];
            const Task& task = instance_.tasks[slot.task];
            if (below(3) > 0) give(slot, task, slot.amount > 0 ? 0 : task.limit);
            if (below(2) > 0) trial.move(from, below(trial.slots.size()));
            trial.update();
            reinsert(trial, from, std::nullopt);
        }
        descend(trial, price);
        if (trial.value(price) < sequence.value(price)) std::swap(sequence, trial);
    }
}

void LocalSearch::shake_at_budget(Sequence& sequence) {
    double margin = 0;
    for (const Slot& slot : sequence.slots) {
        const Task& task = instance_.tasks[slot.task];
        if (slot.amount < task.limit) margin = std::max(margin, task.gain * slot.own_penalty());
    }
    for (int tries = 0, shifts = 1 + static_cast<int>(below(2)); tries < 20 && shifts > 0;
         ++tries) {
        Slot& giver = sequence.slots[near_margin(sequence, margin)];
        Slot& taker = sequence.slots[near_margin(sequence, margin)];
        const Task& taking = instance_.tasks[taker.task];
        const double amount = std::min(giver.amount, taking.limit - taker.amount);
        if (&giver == &taker || amount <= 0) continue;
        give(giver, instance_.tasks[giver.task], giver.amount - amount);
        give(taker, taking, taker.amount + amount);
        --shifts;
    }
    sequence.update();
    descend(sequence, std::nullopt);
}

}  // namespace ingot::sequencing
