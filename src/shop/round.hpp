#pragma once

#include <functional>
#include <vector>

#include "search/limits.hpp"

namespace ingot::shop {

/// Work that one thread can do without any other.
struct Step {
    double gap = 0;
    /// The number of earlier steps on the same part. Each takes longer than the last.
    int passes = 0;
    std::function<void()> run;
    /// Hands over what it has found, once no step is running.
    std::function<void()> finish;
    /// False for a step of the search for plans. Such a step runs whatever its gap.
    bool is_of_proof = true;
    /// The steps of work that it will take, or 0 if that is not known.
    double work = 0;
};

/// What a method expects of the steps of its own proof, which share the time with the bounds on a
/// sum and with the search for plans.
struct Prospects {
    /// They may well prove the whole front.
    bool may_prove = false;
    /// They often find better plans than the search for plans does.
    bool find_plans = false;
};

/// A search aims at this share of the gap that is asked for. The rest is for the rounding of its
/// two lines.
inline constexpr double share_of_gap = 0.999;

/// Runs rounds until no step is open, or the limits stop it. A round has the steps with the worst
/// gaps, and enough others to keep more threads busy meanwhile. Which those are, and the order in
/// which they finish, do not depend on the threads.
///
/// Running out of memory stops the search as the memory limit does, so what it has found must
/// change only by assignments of finished values.
///
/// Only the main search counts the work of its proof. The others run inside its steps.
void run_rounds(const std::function<std::vector<Step>()>& open_steps, unsigned threads,
                bool is_main, Limits& limits);

}  // namespace ingot::shop
