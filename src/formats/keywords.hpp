#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <utility>

#include "ingot/error.hpp"
#include "ingot/fit.hpp"
#include "ingot/front.hpp"
#include "model/criteria.hpp"

// The words that stand for enumerations in files and options. Saved fronts hold them, so an entry
// is never changed or removed.

namespace ingot::io {

template <class Enum>
using Keyword = std::pair<Enum, std::string_view>;

inline auto keywords(Criterion /*of*/) {
    std::array<Keyword<Criterion>, all_criteria.size()> words;
    for (std::size_t k = 0; k < words.size(); ++k) {
        words[k] = {all_criteria[k], names_of(all_criteria[k]).keyword};
    }
    return words;
}

constexpr auto keywords(Status /*of*/) {
    return std::to_array<Keyword<Status>>({
        {Status::optimal, "optimal"},
        {Status::bounded, "bounded"},
    });
}

constexpr auto keywords(StopReason /*of*/) {
    return std::to_array<Keyword<StopReason>>({
        {StopReason::finished, "finished"},
        {StopReason::gap, "gap"},
        {StopReason::time_limit, "time_limit"},
        {StopReason::memory_limit, "memory_limit"},
        {StopReason::interrupted, "interrupted"},
        {StopReason::stalled, "stalled"},
    });
}

constexpr auto keywords(PlanBook::Kind /*of*/) {
    return std::to_array<Keyword<PlanBook::Kind>>({
        {PlanBook::Kind::orders, "orders"},
        {PlanBook::Kind::allocations, "allocations"},
        {PlanBook::Kind::amounts, "amounts"},
    });
}

constexpr auto keywords(PlannedJob::State /*of*/) {
    return std::to_array<Keyword<PlannedJob::State>>({
        {PlannedJob::State::planned, "planned"},
        {PlannedJob::State::running, "running"},
        {PlannedJob::State::done, "done"},
    });
}

constexpr auto keywords(LeftOutRun::Reason /*of*/) {
    return std::to_array<Keyword<LeftOutRun::Reason>>({
        {LeftOutRun::Reason::incomplete, "incomplete"},
        {LeftOutRun::Reason::impossible, "impossible"},
        {LeftOutRun::Reason::slip, "slip"},
        {LeftOutRun::Reason::outlier, "outlier"},
    });
}

template <class Enum>
std::string_view keyword(Enum value) {
    for (const auto& [candidate, word] : keywords(value)) {
        if (candidate == value) return word;
    }
    throw InternalError("an enumeration value has no keyword");
}

template <class Enum>
std::optional<Enum> parse_keyword(std::string_view text) {
    for (const auto& [value, word] : keywords(Enum{})) {
        if (word == text) return value;
    }
    return std::nullopt;
}

}  // namespace ingot::io
