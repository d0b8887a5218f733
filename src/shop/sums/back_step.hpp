#pragma once

#include "shop/steps/step.hpp"

namespace ingot::shop {

/// The backward step of the dynamic program: it puts one task before those that follow it. A
/// backward frontier gives the least value of the remaining tasks if the machine is free at time t.
/// It stores -t, so that it falls like any other frontier. Rounding only lowers its values.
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

}  // namespace ingot::shop
