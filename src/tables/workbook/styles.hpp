#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "tables/workbook/package.hpp"

namespace ingot::io::workbook {

/// What a number format says about the meaning of the stored number. Its rounding is ignored, since
/// the stored value is the true one.
struct NumberFormat {
    /// A percentage is stored as a fraction. The kinds after it are stored as a count of days.
    enum class Shows : std::uint8_t { number, percentage, date, time, date_and_time, elapsed_time };

    Shows shows = Shows::number;
    /// Whether it shows days but no month and no year, as "dd:hh:mm" does.
    bool counts_days = false;
    /// The zeros before and after the point: 00000 shows the job number 42 as 00042.
    std::size_t digits = 0;
    std::size_t decimals = 0;
    /// The text before and after the digits, as in "J-"000 and 0.0 "h".
    std::string prefix = {};  // NOLINT(readability-redundant-member-init)
    std::string suffix = {};  // NOLINT(readability-redundant-member-init)
};

/// A workbook's cell styles. One that does not exist is plain.
class Styles {
public:
    Styles() = default;
    explicit Styles(Part part);

    [[nodiscard]] const NumberFormat& format(std::size_t style) const {
        return formats_[style < styles_.size() ? styles_[style].format : 0];
    }
    [[nodiscard]] bool is_struck_through(std::size_t style) const {
        return style < styles_.size() && styles_[style].struck_through;
    }

private:
    struct Style {
        std::size_t format = 0;
        bool struck_through = false;
    };

    std::vector<NumberFormat> formats_{1};
    std::vector<Style> styles_;
};

}  // namespace ingot::io::workbook
