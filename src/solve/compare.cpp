#include "ingot/compare.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <set>

#include "ingot/error.hpp"
#include "ingot/solve.hpp"

namespace ingot {
namespace {

// A picture has no more lines that can be told apart.
constexpr std::size_t most_counts = 8;

}  // namespace

Comparison compare_machines(const Problem& problem, std::span<const std::size_t> counts,
                            const Options& options) {
    const std::set<std::size_t> distinct(counts.begin(), counts.end());
    if (distinct.empty() || distinct.size() > most_counts)
        throw InputError(fmt::format("a comparison takes from 1 to {} numbers of machines, not {}",
                                     most_counts, distinct.size()));
    Problem changed = problem;
    // Before any search, so that a fault is not found late.
    for (const std::size_t machines : distinct) {
        changed.machines = machines;
        validate(changed);
    }
    Options share = options;
    share.started = options.started.value_or(std::chrono::steady_clock::now());
    Comparison comparison;
    std::exception_ptr failure;
    for (const std::size_t machines : distinct) {
        const double used =
            std::chrono::duration<double>(std::chrono::steady_clock::now() - *share.started)
                .count();
        const auto left = static_cast<double>(distinct.size() - comparison.size());
        share.time_limit = std::min(options.time_limit, used + (options.time_limit - used) / left);
        Alternative& alternative =
            comparison.emplace_back(Alternative{changed.machines = machines});
        try {
            alternative.front = front(changed, share);
        } catch (const NoPlanError&) {
            alternative.impossible = true;
            failure = std::current_exception();
        } catch (const UndecidedError&) {
            failure = std::current_exception();
        }
    }
    if (std::ranges::none_of(comparison,
                             [](const Alternative& each) { return each.front.has_value(); }))
        std::rethrow_exception(failure);
    return comparison;
}

}  // namespace ingot
