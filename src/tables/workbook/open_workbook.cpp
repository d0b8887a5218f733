#include "tables/workbook/open_workbook.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "model/words.hpp"
#include "tables/header.hpp"
#include "tables/workbook/sheet_rows.hpp"
#include "text/number.hpp"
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
    if (sheet.path.empty()) return Likeness::empty;
    const Opening opening = read_opening(*workbook::open_top_of_sheet(book, sheet), schema);
    if (opening.rows.empty()) return Likeness::empty;
    if (opening.is_matrix || opening.is_turned) return Likeness::header;
    const Row& names = opening.names.view();
    const bool names_several = schema.count_named(names) > 1;
    if (schema.is_header(names))
        return names_several ? Likeness::header : Likeness::required_column;
    return names_several ? Likeness::some_columns : Likeness::other;
}

std::string listed(const Sheets& sheets) {
    constexpr std::size_t most_named = 30;
    return first_names(sheets.size(), most_named, [&](std::size_t k) {
        return fmt::format("'{}'{}", printable(sheets[k]->name),
                           sheets[k]->hidden ? " (hidden)" : "");
    });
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
        found = std::ranges::find(sheets, caseless(trimmed(wanted)),
                                  [](const Sheet& sheet) { return caseless(trimmed(sheet.name)); });
    }
    if (found != sheets.end()) return *found;
    // Numbers count the tabs that the user can see.
    std::size_t tabs_left = whole_number(wanted).value_or(0);
    for (const Sheet& sheet : sheets) {
        if (tabs_left > 0 && !sheet.hidden && --tabs_left == 0) return sheet;
    }
    refuse_with_sheets(book, schema, fmt::format("there is no sheet '{}'", printable(wanted)));
}

const Sheet& likeliest_sheet(const std::shared_ptr<Book>& book, const Schema& schema,
                             workbook::Choice& choice) {
    const std::string& source = book->package.source();
    if (book->contents.sheets.size() == 1) return book->contents.sheets.front();
    for (const Sheet& sheet : book->contents.sheets) {
        if (sheet.name == schema.subject().usual_sheet && !sheet.hidden &&
            likeness_of(book, sheet, schema) == Likeness::header)
            return sheet;
    }
    Likeness best = Likeness::other;
    Likeness best_hidden = Likeness::other;
    Sheets likeliest;
    Sheets filled;
    std::size_t with_columns = 0;
    for (const Sheet& sheet : book->contents.sheets) {
        const Likeness likeness = likeness_of(book, sheet, schema);
        if (likeness != Likeness::empty) filled.push_back(&sheet);
        if (likeness > Likeness::other) ++with_columns;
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
    if (!filled.empty())
        choice.guesses.push_back(
            fmt::format("sheet {}, and not {}", listed(likeliest), listed(filled)));
    if (with_columns > 1) {
        choice.warnings.push_back(fmt::format("{}: read sheet {}, and not {}; {} chooses", source,
                                              listed(likeliest), listed(filled),
                                              schema.spellings().sheet));
    }
    return *likeliest.front();
}

}  // namespace

std::vector<SheetFacts> sheets_of(Source source) {
    const auto book = std::make_shared<Book>(std::move(source));
    std::vector<SheetFacts> sheets;
    for (const Sheet& sheet : book->contents.sheets) {
        if (sheet.path.empty()) continue;
        sheets.push_back({sheet.name, [book, &sheet] {
                              const auto rows = workbook::open_top_of_sheet(book, sheet);
                              int filled = 0;
                              for (Row row; filled < 2 && rows->next(row);)
                                  filled += is_content(row) ? 1 : 0;
                              return filled == 2;
                          }});
    }
    return sheets;
}

std::unique_ptr<RowSource> open_workbook(Source source, const ReadOptions& options,
                                         const Schema& schema) {
    const auto book = std::make_shared<Book>(std::move(source));
    workbook::Choice choice;
    const Sheet& sheet = options.sheet ? named_sheet(*book, schema, *options.sheet)
                                       : likeliest_sheet(book, schema, choice);
    if (sheet.path.empty()) {
        refuse_with_sheets(*book, schema,
                           fmt::format("sheet '{}' has no cells", printable(sheet.name)));
    }
    if (sheet.hidden) {
        choice.warnings.push_back(
            fmt::format("{}: sheet '{}' is hidden", book->package.source(), printable(sheet.name)));
    }
    return workbook::open_sheet(book, sheet, std::move(choice));
}

}  // namespace ingot::io
