#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tables/workbook/xml.hpp"

namespace ingot::io::workbook {

/// Gathers the text of a string or a cell: its runs and its value, without phonetic guides.
class TextGatherer {
public:
    void open(std::string_view element);
    void close(std::string_view element);
    /// Keeps little more than the longest field allowed, so that the excess is seen but not held.
    void add(std::string_view text);

    /// The text since the last call, with its _xHHHH_ escapes undone.
    std::string take();

private:
    std::string text_;
    bool in_text_ = false;
    bool in_phonetic_run_ = false;
};

/// The table of texts to which cells refer by number.
class SharedStrings {
public:
    SharedStrings() = default;
    explicit SharedStrings(Part part);

    [[nodiscard]] std::optional<std::string_view> find(std::size_t index) const;

private:
    std::string pool_;
    std::vector<std::size_t> ends_;
};

}  // namespace ingot::io::workbook
