#pragma once

#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <variant>
#include <vector>

#include "ingot/compare.hpp"
#include "ingot/day.hpp"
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
using Number = std::optional<double>;
using PastRecord = std::tuple<std::string, std::string, double, double, Number, double, double,
                              double, double, double, std::string, Number, Number, double, Number>;
/// The table of machines, the downtime, the clock changes, `now` and the past.
using PlantRecord = std::tuple<std::vector<MachineRecord>, std::vector<DowntimeRecord>,
                               std::vector<Pair>, Number, std::vector<PastRecord>>;
/// What `Labels` hold beside times and the title: the resource's unit, the currency, whether time
/// is money, the prices, and the headers and the cells of the user's own columns.
using NotesRecord = std::tuple<std::string, std::string, bool, std::optional<Pair>, NameList,
                               std::vector<std::tuple<std::string, NameList>>>;
using TimingRecord = std::tuple<std::string, std::string, std::string, std::optional<NotesRecord>>;
using EntryRecord = std::tuple<std::string, std::string, std::string, double, Number, Number>;
using WishesRecord = std::tuple<std::optional<std::vector<EntryRecord>>, double, double>;
/// Its machine counts from 1.
using JobRecord = std::tuple<std::size_t, std::string, double, double, double, double, double,
                             double, std::optional<double>, std::optional<double>, bool, bool,
                             double, std::optional<double>, double, std::size_t, std::string,
                             std::string, double, double, std::string>;
using AlternativeRecord = std::tuple<std::size_t, std::optional<Front>, bool, std::string>;
using PassedRecord = std::optional<std::tuple<double, double, std::size_t>>;
/// A plan's past, what it moves, and the unrestrained and the unrounded plans.
using DayRecord =
    std::tuple<std::vector<JobRecord>, std::optional<NameList>, PassedRecord, PassedRecord>;
/// Without the criterion and the start time, which are the problem's.
using PlanRecord =
    std::tuple<double, double, std::vector<JobRecord>, ProofRecord, std::optional<double>,
               std::optional<double>, LimitsRecord, DayRecord>;
using BrokenRecord = std::tuple<std::string, std::size_t, double, std::string>;
using EvaluationRecord =
    std::tuple<PlanRecord, PlanRecord, PlanRecord, double, double, std::vector<BrokenRecord>>;

std::vector<ChangeoverRecord> record(const std::vector<Changeover>& changeovers);
std::vector<KindRecord> record(const Kinds& kinds);
PlantRecord plant_of(const Problem& problem);
ProofRecord record(const Proof& proof);
LimitsRecord record(const std::optional<SearchLimits>& limits);
JobRecord record(const PlannedJob& job);
PlanRecord record(const Plan& plan);
TimingRecord record(const Labels& labels);
std::vector<EntryRecord> record(const PlanInForce& plan);
EvaluationRecord record(const Evaluation& evaluation);

std::vector<Changeover> changeovers_from(const std::vector<ChangeoverRecord>& rows);
Kinds kinds_from(const std::vector<KindRecord>& rows);
void set_plant(Problem& problem, const PlantRecord& plant);
Labels labels_from(const std::string& title, const TimingRecord& timing);
PlanInForce entries_from(const std::vector<EntryRecord>& rows);
Wishes wishes_from(const WishesRecord& fields);
Plan plan_from(const Problem& problem, const PlanRecord& fields);

/// Throws InputError for an unknown name.
Criterion criterion_named(std::string name);

}  // namespace ingot::python
