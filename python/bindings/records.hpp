#pragma once

#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "ingot/compare.hpp"
#include "ingot/evaluate.hpp"
#include "ingot/kinds.hpp"

// Small values cross into Python as tuples, in the order of their fields, with keywords for
// enumerations.

namespace ingot::python {

using Pair = std::tuple<double, double>;
using ProofRecord = std::tuple<std::string, std::string, double, std::string, std::string>;
using LimitsRecord = std::optional<std::tuple<double, std::size_t, unsigned>>;
using ChangeoverRecord = std::tuple<std::string, std::string, double>;
using KindRecord = std::tuple<std::string, std::map<std::string, double>, std::string>;
/// Its machine counts from 1.
using JobRecord = std::tuple<std::size_t, std::string, double, double, double, double, double,
                             double, std::optional<double>, std::optional<double>, bool, bool,
                             double, std::optional<double>, double, std::size_t>;
using AlternativeRecord = std::tuple<std::size_t, std::optional<Front>, bool>;
/// Without the criterion and the start time, which are the problem's.
using PlanRecord = std::tuple<double, double, std::vector<JobRecord>, ProofRecord,
                              std::optional<double>, std::optional<double>, LimitsRecord>;
using BrokenRecord = std::tuple<std::string, std::size_t, double, std::string>;
using EvaluationRecord =
    std::tuple<PlanRecord, PlanRecord, PlanRecord, double, double, std::vector<BrokenRecord>>;

std::vector<ChangeoverRecord> record(const std::vector<Changeover>& changeovers);
std::vector<KindRecord> record(const Kinds& kinds);
ProofRecord record(const Proof& proof);
LimitsRecord record(const std::optional<SearchLimits>& limits);
PlanRecord record(const Plan& plan);
EvaluationRecord record(const Evaluation& evaluation);

std::vector<Changeover> changeovers_from(const std::vector<ChangeoverRecord>& rows);
Kinds kinds_from(const std::vector<KindRecord>& rows);
Plan plan_from(const Problem& problem, const PlanRecord& fields);

/// Throws InputError for an unknown name.
Criterion criterion_named(std::string name);

}  // namespace ingot::python
