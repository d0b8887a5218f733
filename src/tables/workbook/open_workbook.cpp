#include "tables/workbook/open_workbook.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "tables/header.hpp"
#include "tables/limits.hpp"
#include "tables/workbook/sheet_rows.hpp"
#include "text/text.hpp"

namespace ingot::io {
namespace {

using workbook::Book;
using workbook::Sheet;
using Sheets = std::vector<const Sheet*>;

/// How much a sheet looks like the table that is sought, from least to most.
enum class Likeness {
    empty,
    other,
    /// Such as a header with its required column misspelt.
    some_columns,
    /// A table of one column, or a note that explains that column.
    required_column,
    header,
};

Likeness likeness_of(const std::shared_ptr<Book>& book, const Sheet& sheet, const Schema& schema) {
    Likeness best = Likeness::empty;
    if (sheet.path.empty()) return best;
    if (schema.allows_matrix() &&
        read_opening(*workbook::open_sheet(book, sheet, schema), schema).is_matrix) {
        return Likeness::header;
    }
    const auto rows = workbook::open_sheet(book, sheet, schema);
    Row row;
    for (std::size_t seen = 0; seen < most_rows_to_header && rows->next(row); ++seen) {
        const std::size_t named = schema.count_named(row);
        const bool is_header = named > 0 && schema.is_header(row);
        if (is_header && named > 1) return Likeness::header;
        const Likeness partial = named > 1 ? Likeness::some_columns : Likeness::other;
        best = std::max(best, is_header ? Likeness::required_column : partial);
    }
    return best;
}

std::string listed(const Sheets& sheets) {
    constexpr std::size_t most_named = 30;
    std::vector<std::string> names;
    for (const Sheet* sheet : sheets) {
        if (names.size() == most_named) {
            names.push_back(fmt::format("and {} more", sheets.size() - most_named));
            break;
        }
        names.push_back(
            fmt::format("'{}'{}", printable(sheet->name), sheet->hidden ? " (hidden)" : ""));
    }
    return fmt::format("{}", fmt::join(names, ", "));
}

[[noreturn]] void refuse_with_sheets(const Book& book, const Schema& schema,
                                     std::string_view cause) {
    Sheets all;
    for (const Sheet& sheet : book.contents.sheets) all.push_back(&sheet);
    throw InputError(fmt::format("{}: {}; choose with {} among {}", book.package.source(), cause,
                                 schema.spellings().sheet, listed(all)));
}

/// A name comes before a number, since sheets are often called "1" or "2026".
const Sheet& named_sheet(const Book& book, const Schema& schema, const std::string& wanted) {
    const std::vector<Sheet>& sheets = book.contents.sheets;
    auto found = std::ranges::find(sheets, wanted, &Sheet::name);
    if (found == sheets.end()) {
        found = std::ranges::find(sheets, lower_case(trimmed(wanted)), [](const Sheet& sheet) {
            return lower_case(trimmed(sheet.name));
        });
    }
    if (found != sheets.end()) return *found;
    // Numbers count the tabs that the user can see.
    std::size_t tabs_left = workbook::whole_number(wanted).value_or(0);
    for (const Sheet& sheet : sheets) {
        if (tabs_left > 0 && !sheet.hidden && --tabs_left == 0) return sheet;
    }
    refuse_with_sheets(book, schema, fmt::format("there is no sheet '{}'", printable(wanted)));
}

const Sheet& likeliest_sheet(const std::shared_ptr<Book>& book, const Schema& schema,
                             std::vector<std::string>& warnings) {
    const std::string& source = book->package.source();
    if (book->contents.sheets.size() == 1) return book->contents.sheets.front();
    Likeness best = Likeness::other;
    Likeness best_hidden = Likeness::other;
    Sheets likeliest;
    Sheets filled;
    for (const Sheet& sheet : book->contents.sheets) {
        const Likeness likeness = likeness_of(book, sheet, schema);
        if (likeness != Likeness::empty) filled.push_back(&sheet);
        if (sheet.hidden) {
            best_hidden = std::max(best_hidden, likeness);
        } else if (likeness >= best) {
            if (likeness > best) likeliest.clear();
            best = likeness;
            likeliest.push_back(&sheet);
        }
    }
    if (best >= Likeness::required_column && likeliest.size() > 1) {
        throw InputError(fmt::format("{}: several sheets hold a table: {}; choose one with {}",
                                     source, listed(likeliest), schema.spellings().sheet));
    }
    if (likeliest.size() != 1 || (best == Likeness::other && best_hidden > best)) {
        const auto required = std::ranges::find(schema.fields(), true, &Schema::Field::required);
        refuse_with_sheets(
            *book, schema,
            fmt::format("no visible sheet has a {} column",
                        required == schema.fields().end() ? "known" : required->name));
    }
    std::erase(filled, likeliest.front());
    if (!filled.empty()) {
        warnings.push_back(fmt::format("{}: read sheet {}, and not {}; {} chooses", source,
                                       listed(likeliest), listed(filled),
                                       schema.spellings().sheet));
    }
    return *likeliest.front();
}

}  // namespace

std::unique_ptr<RowSource> open_workbook(Source source, const ReadOptions& options,
                                         const Schema& schema) {
    const auto book = std::make_shared<Book>(std::move(source));
    std::vector<std::string> warnings;
    const Sheet& sheet = options.sheet ? named_sheet(*book, schema, *options.sheet)
                                       : likeliest_sheet(book, schema, warnings);
    if (sheet.path.empty()) {
        refuse_with_sheets(*book, schema,
                           fmt::format("sheet '{}' has no cells", printable(sheet.name)));
    }
    if (sheet.hidden) {
        warnings.push_back(
            fmt::format("{}: sheet '{}' is hidden", book->package.source(), printable(sheet.name)));
    }
    return workbook::open_sheet(book, sheet, schema, std::move(warnings));
}

}  // namespace ingot::io
