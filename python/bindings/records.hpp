#pragma once

#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <variant>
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
using NameList = std::vector<std::string>;
/// The short form is for a list with no resource and no machines, which can have millions of rows.
using ShortChangeover = std::tuple<std::string, std::string, double>;
using LongChangeover = std::tuple<std::string, std::string, double, double, NameList>;
using ChangeoverRecord = std::variant<ShortChangeover, LongChangeover>;
using KindRecord =
    std::tuple<std::string, std::map<std::string, double>, std::string, NameList, std::string>;
using MachineRecord = std::tuple<std::string, double, std::optional<double>, std::string>;
using DowntimeRecord = std::tuple<double, double, NameList, std::optional<double>>;
/// The table of machines, the downtime and the clock changes.
using PlantRecord =
    std::tuple<std::vector<MachineRecord>, std::vector<DowntimeRecord>, std::vector<Pair>>;
/// Its machine counts from 1.
using JobRecord = std::tuple<std::size_t, std::string, double, double, double, double, double,
                             double, std::optional<double>, std::optional<double>, bool, bool,
                             double, std::optional<double>, double, std::size_t, std::string,
                             std::string, double, double>;
using AlternativeRecord = std::tuple<std::size_t, std::optional<Front>, bool>;
/// Without the criterion and the start time, which are the problem's.
using PlanRecord = std::tuple<double, double, std::vector<JobRecord>, ProofRecord,
                              std::optional<double>, std::optional<double>, LimitsRecord>;
using BrokenRecord = std::tuple<std::string, std::size_t, double, std::string>;
using EvaluationRecord =
    std::tuple<PlanRecord, PlanRecord, PlanRecord, double, double, std::vector<BrokenRecord>>;

std::vector<ChangeoverRecord> record(const std::vector<Changeover>& changeovers);
std::vector<KindRecord> record(const Kinds& kinds);
PlantRecord plant_of(const Problem& problem);
ProofRecord record(const Proof& proof);
LimitsRecord record(const std::optional<SearchLimits>& limits);
PlanRecord record(const Plan& plan);
EvaluationRecord record(const Evaluation& evaluation);

std::vector<Changeover> changeovers_from(const std::vector<ChangeoverRecord>& rows);
Kinds kinds_from(const std::vector<KindRecord>& rows);
void set_plant(Problem& problem, const PlantRecord& plant);
Plan plan_from(const Problem& problem, const PlanRecord& fields);

/// Throws InputError for an unknown name.
Criterion criterion_named(std::string name);

}  // namespace ingot::python
