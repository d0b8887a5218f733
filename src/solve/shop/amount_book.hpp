#pragma once

#include "ingot/front.hpp"
#include "ingot/plan.hpp"
#include "model/changeovers.hpp"
#include "model/instance.hpp"

// Books of `PlanBook::Kind::amounts`, in and out.

namespace ingot {

/// A whole plan. Amounts are by entry of `Problem::jobs`, and before the unit cost.
struct AmountPlan {
    /// With its separators, as in the book.
    Order order;
    std::vector<double> amounts;

    /// The problem's order, with every job at its minimum.
    static AmountPlan first_of(const Problem& problem);

    [[nodiscard]] std::vector<Assignment> assignments() const;
};

/// Adds up the resource of any number of plans of one problem, which must outlive it.
class ResourceMeter {
public:
    explicit ResourceMeter(const Problem& problem);

    [[nodiscard]] double operator()(const AmountPlan& plan) const;

private:
    const Problem& problem_;
    /// Only in a plant, where the order decides which modes and changeovers count.
    std::optional<Changeovers> changeovers_;
};

class AmountWriter {
public:
    explicit AmountWriter(const Problem& problem) : last_(AmountPlan::first_of(problem)) {}

    /// A `joined` plan has the order of the last.
    void add(AmountPlan plan, double from, bool joined);

    [[nodiscard]] const AmountPlan& last() const { return last_; }
    [[nodiscard]] PlanBook take() { return std::move(book_); }

private:
    AmountPlan last_;
    PlanBook book_{.kind = PlanBook::Kind::amounts};
};

/// Goes forward through the plans of a front, which must outlive it.
class AmountReader {
public:
    explicit AmountReader(const Front& front);

    /// The plan for a budget on a stage that is not before the last one asked for. Throws
    /// InputError if the book does not fit the problem.
    AmountPlan plan_at(std::size_t stage, double budget);

private:
    const Front& front_;
    AmountPlan plan_;
    std::size_t entered_ = 0;
};

}  // namespace ingot
