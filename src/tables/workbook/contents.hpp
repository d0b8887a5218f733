#pragma once

#include <string>
#include <vector>

#include "tables/row_source.hpp"
#include "tables/workbook/package.hpp"

namespace ingot::io::workbook {

struct Sheet {
    std::string name;
    /// Empty for a tab that has no cells, such as a chart.
    std::string path;
    bool hidden = false;
};

/// Where a workbook's parts are. The path of a part that it lacks is empty.
struct Contents {
    /// In the order of their tabs; never empty.
    std::vector<Sheet> sheets;
    std::string strings_path;
    std::string styles_path;
    /// Whether days are counted from 1904, as on old Macs, and not from 1900.
    bool dates_from_1904 = false;
    /// Set by libraries that cannot calculate, some of which store 0 as every formula's result.
    bool awaits_calculation = false;
};

/// Follows the package's relationships.
/// Throws InputError, saying how to save the file, if the archive is not an .xlsx workbook.
Contents read_contents(Package& package);

/// The tables that the sheet at `path` declares.
std::vector<DeclaredTable> read_declared_tables(Package& package, const std::string& path);

}  // namespace ingot::io::workbook
