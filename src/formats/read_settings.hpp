#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ingot/io.hpp"

namespace ingot::io {

struct PlacedSetting {
    /// In lower case, with a dash between its words.
    std::string name;
    std::string value;
    /// What messages call it, such as "forge.xlsx, sheet 'Ingot', row 4, budget".
    std::string place;
};

/// Reads a table of `setting` and `value`. It may have titles above its header, and notes to its
/// right or after a '#'. Throws InputError.
std::vector<PlacedSetting> read_settings(Source source, const std::optional<std::string>& sheet);

}  // namespace ingot::io
