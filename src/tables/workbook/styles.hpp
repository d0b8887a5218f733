#pragma once

#include <cstddef>
#include <vector>

#include "tables/workbook/package.hpp"

namespace ingot::io::workbook {

/// What a number format says about the number that is stored. Currencies and rounding say
/// nothing: the stored value is the true one.
struct NumberFormat {
    /// A date, a time of day or a duration, all stored as a count of days.
    bool is_date = false;
    /// Shown as a percentage, and stored as a fraction.
    bool is_percent = false;
    /// For a format such as 00000, which shows the job number 42 as 00042.
    std::size_t padded_digits = 0;
};

/// The number formats of a workbook's cell styles.
class Styles {
public:
    Styles() = default;
    explicit Styles(Part part);

    /// The general format for a style that does not exist.
    [[nodiscard]] NumberFormat format(std::size_t style) const;

private:
    std::vector<NumberFormat> formats_;
};

}  // namespace ingot::io::workbook
