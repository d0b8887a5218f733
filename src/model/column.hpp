#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "ingot/problem.hpp"

// What a column of a table is. Validation, the readers, the writers, the checksum, the bindings,
// the help and the page all work from a list of these, and name no column themselves.

namespace ingot {

/// A number, or no limit.
using Limit = std::optional<double>;
using Names = std::vector<std::string>;

/// The numbers that a column allows. All must be finite.
enum class Domain { any, not_negative, positive };

enum class Presence {
    /// A table without it is refused.
    required,
    /// Our own tables always have it.
    usual,
    /// Our own tables have it only if some row sets it.
    rare,
};

/// What a column's numbers measure, and so which units they may have.
enum class Quantity {
    plain,
    duration,
    /// A point in time, which may be typed as a clock time.
    moment,
    /// Time for each unit of time.
    rate,
    /// Time for each unit of resource.
    saving,
};

/// Which day a moment means if only a part of it is typed.
struct DayRule {
    /// A time of day alone lies in the 24 hours that begin this long before the start.
    int hours_before = 0;
    /// Whether a date alone means the end of that day, and not its beginning.
    bool ends_day = true;
    /// If so, the reader itself settles the day of a time of day alone, so no guess is reported.
    bool leaves_day_open = false;
};

/// One member of `Record`, as a column. Its default is that of the member.
template <class Record>
struct Column {
    std::string_view name;
    std::variant<double Record::*, Limit Record::*, std::string Record::*, Names Record::*> member;
    /// For the help.
    std::string_view meaning;
    std::vector<std::string_view> aliases;
    Quantity quantity = Quantity::plain;
    DayRule day_rule = {};
    Domain domain = Domain::any;
    Presence presence = Presence::rare;
    /// A column that a table must have if it has this one.
    std::string_view needs;
    /// The version of the saved front that brought it.
    unsigned version = 1;
    /// If so, a problem that sets it is refused by every method that does not list it.
    bool affects_plans = true;
    /// If set, only the criteria for which it is true count the column, and whatever supports one
    /// of those takes the column into account.
    bool (*counts_under)(Criterion) = nullptr;
    /// If so, all modes of a job have the same value.
    bool is_shared_by_modes = false;

    /// Calls `action` with the pointer to the member, whichever type that has.
    template <class Action>
    decltype(auto) visit(Action&& action) const {
        return std::visit(std::forward<Action>(action), member);
    }

    template <class Value>
    [[nodiscard]] bool holds() const {
        return std::holds_alternative<Value Record::*>(member);
    }
    [[nodiscard]] bool holds_text() const { return holds<std::string>() || holds<Names>(); }

    /// Whether any record differs from the default.
    [[nodiscard]] bool is_set_in(std::span<const Record> records) const {
        static const Record plain{};
        return visit([&](auto field) {
            return std::ranges::any_of(
                records, [&](const Record& record) { return record.*field != plain.*field; });
        });
    }

    /// Whether a saved front holds it. A column that came after version 1 is left out unless it is
    /// set, so adding one changes no file and no checksum of a problem that does not use it.
    [[nodiscard]] bool is_saved_for(std::span<const Record> records) const {
        return version == 1 || is_set_in(records);
    }
};

/// In the order in which files hold them. The first holds the name of each record.
template <class Record>
using ColumnList = std::vector<Column<Record>>;

/// Those of the `wanted` columns that some record sets, in their order. It goes through memory
/// once.
template <class Record, class Wanted>
std::vector<const Column<Record>*> columns_set_in(const ColumnList<Record>& columns,
                                                  std::span<const Record> records, Wanted wanted) {
    constexpr std::size_t records_in_cache = 64;
    std::vector<const Column<Record>*> unset;
    std::vector<const Column<Record>*> set;
    for (const Column<Record>& column : columns) {
        if (wanted(column)) unset.push_back(&column);
    }
    while (!records.empty() && !unset.empty()) {
        const auto block = records.first(std::min(records_in_cache, records.size()));
        records = records.subspan(block.size());
        std::erase_if(unset, [&](const Column<Record>* column) {
            if (column->is_set_in(block)) set.push_back(column);
            return !set.empty() && set.back() == column;
        });
    }
    std::ranges::sort(set);
    return set;
}

/// The oldest version of the saved front that can hold these records.
template <class Record>
unsigned version_for(const ColumnList<Record>& columns, const std::vector<Record>& records) {
    unsigned version = 1;
    const auto is_later = [](const Column<Record>& column) { return column.version > 1; };
    for (const Column<Record>* column : columns_set_in<Record>(columns, records, is_later)) {
        version = std::max(version, column->version);
    }
    return version;
}

/// What a number outside its domain must be instead; empty if it is inside.
std::string_view unmet(Domain domain, double value);

/// The number in a record's cell; empty for no limit, and for text.
template <class Record>
Limit number_in(const Record& record, const Column<Record>& column) {
    if (const auto* field = std::get_if<double Record::*>(&column.member)) return record.**field;
    if (const auto* field = std::get_if<Limit Record::*>(&column.member)) return record.**field;
    return std::nullopt;
}

/// Joins lambdas into one overloaded function, for `Column::visit`.
template <class... Cases>
struct Overloaded : Cases... {
    using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

}  // namespace ingot
