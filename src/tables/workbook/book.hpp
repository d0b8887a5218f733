#pragma once

#include <utility>

#include "ingot/io.hpp"
#include "tables/workbook/contents.hpp"
#include "tables/workbook/package.hpp"
#include "tables/workbook/strings.hpp"
#include "tables/workbook/styles.hpp"

namespace ingot::io::workbook {

/// What the sheets of a workbook share.
struct Book {
    explicit Book(Source source)
        : package(std::move(source.name), std::move(source.bytes)),
          contents(read_contents(package)) {
        if (package.has(contents.strings_path)) {
            strings = SharedStrings(package.open(contents.strings_path));
        }
        // Without its styles, a date would pass for a number: a missing part is an error.
        if (!contents.styles_path.empty()) styles = Styles(package.open(contents.styles_path));
    }

    Package package;
    Contents contents;
    SharedStrings strings;
    Styles styles;
};

}  // namespace ingot::io::workbook
