#pragma once

#include "shop/steps/step.hpp"

namespace ingot::shop::priced_sets {

/// Runs one task before a frontier of the tasks that follow it. Such a frontier holds the least
/// value of those tasks if the machine is free at time t, and has -t as its time, so that it falls
/// as any other does. Rounding only lowers its values.
class BackStepper {
public:
    /// Only the values below `most` matter, and only the times from `earliest` on. The result lasts
    /// until the next call.
    const Frontier& step(FrontierView later, double changeover, const ShopTask& task,
                         double earliest, double most);

private:
    void add_end(Segment segment, const ShopTask& task, double most);

    Stepper stepper_;
    Frontier ends_;
    Frontier result_;
};

/// The least value of a whole plan, from the frontiers before and after one moment.
double least_sum(FrontierView before, FrontierView later);

}  // namespace ingot::shop::priced_sets
