#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "ingot/io.hpp"
#include "model/column.hpp"
#include "tables/row_source.hpp"
#include "text/typed_time.hpp"

namespace ingot::io {

/// The field that holds the name of each row.
inline constexpr std::string_view name_field = "job";

/// The user's choice of a column in one of these begins with its name, as in "changeovers.from".
inline constexpr auto side_tables = std::to_array<std::string_view>(
    {"changeovers", "kinds", "machines", "downtime", "plan", "log"});

/// The one of those that a choice of a column is for; empty for the main table.
std::string_view table_of_choice(std::string_view choice);

class Columns;

/// What the rows of a table are.
struct Subject {
    /// What messages call one row.
    std::string_view noun = "job";
    /// An example of such a table in JSON, for messages.
    std::string_view example = R"([{"job": "A", "base_time": 10}, ...])";
    /// The field that labels a row.
    std::string_view label = name_field;
    /// If set, the table may be a matrix, with labels down its side and this field in every cell.
    std::string_view matrix_cell;
    /// A label that a matrix can have only down its side.
    std::string_view side_only;
    /// If set, a row with a label for which it is true is never taken for a total or a comment.
    std::function<bool(const std::string&)> is_known = nullptr;
    /// Whether the rows record past runs. If so, clock times need no start, and count from the
    /// first in their row; and a row that cannot be read gives a warning instead of a fault.
    bool is_log = false;
    /// The time unit of a table that names none.
    std::string default_unit = {};  // NOLINT(readability-redundant-member-init)
    /// If set, it sees the columns before any row is read.
    std::function<void(Columns&)> check_columns = nullptr;
    /// If set, it gives the end of the message that a required column is missing.
    std::function<std::string(const Columns&)> more_advice = nullptr;
    /// For a table that goes with the jobs, its name among `side_tables`.
    std::string_view table = {};  // NOLINT(readability-redundant-member-init)
    /// The field to which a column that is called just "Date" gives its day.
    std::string_view dated_field = {};  // NOLINT(readability-redundant-member-init)
    /// If a workbook has a sheet of this name with the table's header, no other is considered.
    std::string_view usual_sheet = {};  // NOLINT(readability-redundant-member-init)
    /// Whether Ingot writes such tables, so that a plain number beside a clock is no cause for
    /// doubt.
    bool is_ours = false;
    /// Whether `Records::first_rows` should hold every record, if there are not too many.
    bool keeps_rows = false;
};

/// The columns that a kind of table may have, and the headers that name them. It serves one
/// thread at a time.
class Schema {
public:
    struct Field {
        std::string_view name;
        std::vector<std::string_view> aliases;
        bool required = false;
        /// Whether the column holds text. If not, it holds numbers.
        bool text = false;
        /// Whether its text is a list of names.
        bool list = false;
        /// Set for a field that an earlier release did not know, so that an older table may use its
        /// header for something else. Its column is read as a `Trial`, and plays no part in finding
        /// the header, titles or totals.
        bool later = false;
        /// If not empty, why its column is passed over before any cell is read.
        std::string unread = {};  // NOLINT(readability-redundant-member-init)
        /// A field beside which it is read all the same.
        std::string_view read_beside = {};  // NOLINT(readability-redundant-member-init)
        Quantity quantity = Quantity::plain;
        DayRule day_rule = {};
        /// A field that may take the place of this required one.
        std::string_view or_else = {};  // NOLINT(readability-redundant-member-init)
        /// For a list: the names that it may hold, if they are not those of the table's own rows.
        std::vector<std::string> known_names = {};  // NOLINT(readability-redundant-member-init)
        /// For a required field of numbers: its column must be there, but its cells may be empty.
        bool may_be_empty = false;
        /// Whether any word may follow its name in a header, as in "from_sku".
        bool leads_header = false;
        /// If its numbers measure nothing, what they are instead, such as "a priority". A column
        /// in kilograms is then something else.
        std::string_view unitless = {};  // NOLINT(readability-redundant-member-init)
    };

    /// What a header means, and how surely.
    struct Match {
        /// With `word_and_unit`, the header has another word too, such as "min" or "date".
        enum class By { nothing, ignoring, position, letter, word_and_unit, word };

        std::string_view field;
        By by = By::nothing;
    };

    /// A field for which the options give the user's own header has no other. Their choices for
    /// other tables are passed over. Throws InputError if they name a field that does not exist, or
    /// a header twice.
    Schema(std::vector<Field> fields, const ReadOptions& options, Subject subject);

    /// The field that a header names; empty if none.
    [[nodiscard]] std::string_view field_of(std::string_view header) const;
    /// The same, for the header of the column with that index.
    [[nodiscard]] Match match(std::string_view header, std::size_t index) const;
    [[nodiscard]] std::string_view field_at(const Row& header, std::size_t index) const;
    /// The *anchor*: the field in which every record has a value. It is the first required field of
    /// numbers, or else the first required field of text.
    [[nodiscard]] const Field& anchor() const { return fields_[anchor_]; }
    /// False for a table such as jobs with kinds, in which a row of text alone may be a record.
    [[nodiscard]] bool records_need_a_number() const { return !anchor().text; }
    /// Whether a cell could be a record's value in the anchor's column, or in that of the anchor's
    /// `or_else`.
    [[nodiscard]] bool is_anchor_value(const Cell& cell) const;
    /// The column in which a header has the anchor, or else the anchor's `or_else`.
    [[nodiscard]] std::optional<std::size_t> required_column(const Row& header) const;
    /// The field that a header is one typing error away from; empty if none.
    [[nodiscard]] std::string_view nearest_field(std::string_view header) const;
    /// How many different fields a row names: how much it looks like the header.
    [[nodiscard]] std::size_t count_named(const Row& row) const;
    /// Whether a row names every required field.
    [[nodiscard]] bool is_header(const Row& row) const;

    [[nodiscard]] const std::vector<Field>& fields() const { return fields_; }
    /// The field of that name, or an empty field if there is none.
    [[nodiscard]] const Field& field(std::string_view name) const;
    [[nodiscard]] const Subject& subject() const { return subject_; }
    [[nodiscard]] bool allows_matrix() const { return !subject_.matrix_cell.empty(); }

    [[nodiscard]] const Spellings& spellings() const { return spellings_; }
    /// What to type to choose a header for a field.
    [[nodiscard]] std::string choice_for(std::string_view field) const;
    /// What to type to pass over the column with that header.
    [[nodiscard]] std::string choice_to_ignore(std::string_view header) const;
    /// The user's own header for a field; empty if none.
    [[nodiscard]] std::string_view chosen_header(std::string_view field) const;
    /// Whether the header is the field's own name, give or take its spelling and its unit.
    [[nodiscard]] static bool is_own_name(std::string_view header, std::string_view field);
    [[nodiscard]] const std::vector<std::string>& ignored() const { return ignored_; }
    /// Whether the user's `choice` of a column means this one.
    [[nodiscard]] static bool means(std::string_view choice, std::string_view header,
                                    std::size_t index);

    /// A header as it is compared, without its unit and any word for a date or a time. "Start date"
    /// and "StartTime" have the same stem.
    [[nodiscard]] static std::string stem_of(std::string_view header);

private:
    [[nodiscard]] Match match(std::string_view header) const;
    [[nodiscard]] Match match_afresh(std::string_view header) const;
    /// For a header with more words than a field's name.
    [[nodiscard]] std::string_view field_within(std::string_view header) const;
    [[nodiscard]] std::string qualified(std::string_view name) const;
    [[nodiscard]] std::optional<std::size_t> column_of(std::string_view field,
                                                       const Row& header) const;

    std::vector<Field> fields_;
    std::size_t anchor_ = 0;
    std::map<std::string_view, std::string> chosen_;
    /// From a header, reduced to its letters and digits, to its field.
    std::map<std::string, std::string_view> headers_;
    std::map<std::size_t, std::string_view> positions_;
    std::vector<std::string> ignored_;
    Spellings spellings_;
    Subject subject_;
    /// The search for a header asks about each cell many times.
    mutable std::map<std::string, Match, std::less<>> matched_;
};

}  // namespace ingot::io
