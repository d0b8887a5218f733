#pragma once

#include <string>

#include "ingot/report.hpp"
#include "study/facts.hpp"

// What is said of a proof. A `gap` is measured on a scale that suits a search, which under
// tardiness is another plan's time. Every sentence here speaks of the plan at hand instead: it
// gives the bound in the user's units, and a percentage is a share of that plan's own time above
// the time origin.

namespace ingot::report {

/// Such as "optimal", or "best found, within 12%" if no plan beats one of the front's by more.
std::string short_claim(const Front& front);

/// What is proved, in sentences that begin in lower case, so that they can follow the status.
std::string claim_text(const Front& front, const Labels& labels);
/// `within` says among which plans the plan's `bound` holds.
std::string claim_text(const Problem& problem, const Plan& plan, const Labels& labels,
                       std::string_view within = "with this much resource");

/// Such as "plan with this much resource takes less than 655 min, so none beats this one by more
/// than 92% of its time", which follows a "no". The plan must have a bound below its time.
std::string time_bound_text(const Plan& plan, std::string_view plans, const Labels& labels,
                            std::string_view name = "this one");

/// Such as "the least total cost is 55.00 EUR, with 1 m³". The labels must have prices.
std::string least_cost_text(const Front& front, const Labels& labels);

/// "No job is late", unless that would claim too much.
std::string on_time_name(const study::OnTime& on_time);

/// Such as "The least resource at which no job is late is 150 kWh."
std::string on_time_sentences(const Front& front, const study::OnTime& on_time,
                              const Labels& labels);

}  // namespace ingot::report
