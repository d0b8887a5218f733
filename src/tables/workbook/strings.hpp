#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "tables/limits.hpp"
#include "tables/workbook/xml.hpp"

namespace ingot::io::workbook {

/// A little more than the longest cell would take with every byte escaped. Longer text is cut here,
/// which still shows that it is too long.
inline constexpr std::size_t most_stored_bytes = 7 * most_cell_bytes;

/// With its _xHHHH_ escapes undone.
std::string unescaped(std::string_view text);

/// Gathers the runs of a string, without phonetic guides.
class TextGatherer {
public:
    void open(const Tag& tag);
    void close(std::string_view element);
    void add(std::string_view text);

    /// Whether any run of the string is struck through.
    [[nodiscard]] bool is_struck_through() const { return struck_through_; }
    /// The text since the last call, unescaped.
    std::string take();

private:
    std::string text_;
    bool in_text_ = false;
    bool struck_through_ = false;
    bool in_phonetic_run_ = false;
};

/// The table of texts to which cells refer by number.
class SharedStrings {
public:
    SharedStrings() = default;
    explicit SharedStrings(Part part);

    [[nodiscard]] std::size_t size() const { return ends_.size(); }
    [[nodiscard]] std::string_view at(std::size_t index) const;
    [[nodiscard]] bool is_struck_through(std::size_t index) const { return struck_through_[index]; }

private:
    std::string pool_;
    std::vector<std::size_t> ends_;
    std::vector<bool> struck_through_;
};

}  // namespace ingot::io::workbook
