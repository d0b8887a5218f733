#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "tables/findings.hpp"
#include "text/typed_number.hpp"

namespace ingot::io {

/// Decides whether a number such as "1,234" has a decimal mark or a thousands mark, from the other
/// numbers of its table.
class DecimalMarks {
public:
    /// Notes what a number shows about the marks. `slot` is its index among the values that
    /// `settle` is given, and `where()` names its place and text.
    template <class Where>
    void add(const TypedNumber& number, std::size_t slot, Where where) {
        if (number.mark == 0) return;
        Mark& mark = number.mark == '.' ? point_ : comma_;
        if (number.if_grouping) {
            if (mark.first_doubt.empty()) mark.first_doubt = where();
            mark.doubts.emplace_back(slot, *number.if_grouping);
        } else if (mark.first_proof.empty()) {
            mark.first_proof = where();
        }
    }

    /// Notes a whole number with no mark, beside which "1.234" looks like thousands.
    void add_whole(std::size_t column);
    /// Forgets the ambiguous numbers from `slot` on, because their row was not kept.
    void forget_from(std::size_t slot);

    /// Corrects the values whose mark groups thousands, in a table with `width` values to a row.
    /// False, with a fault, if the table does not tell; `choices` says how the user can.
    bool settle(std::vector<double>& values, std::size_t width, std::optional<char> delimiter,
                std::string_view choices, Findings& findings) const;

private:
    struct Mark {
        /// The first number that can be read only with this decimal mark.
        std::string first_proof;
        std::string first_doubt;
        /// For each ambiguous number, its slot, and the value that it has if the mark groups
        /// thousands.
        std::vector<std::pair<std::size_t, double>> doubts;
    };

    [[nodiscard]] bool points_are_ordinary(std::size_t width, std::optional<char> delimiter) const;

    Mark point_;
    Mark comma_;
    std::vector<bool> has_whole_;
};

}  // namespace ingot::io
