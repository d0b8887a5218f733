#include "tables/delimited/text_rows.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "tables/delimited/splitter.hpp"
#include "tables/header.hpp"
#include "tables/limits.hpp"
#include "text/decode.hpp"
#include "text/text.hpp"

namespace ingot::io {
namespace {

constexpr std::size_t never_strict = std::numeric_limits<std::size_t>::max();

/// How well a dialect suits a text.
struct Fit {
    Dialect dialect;
    std::size_t header_line = 0;
    std::size_t likeness = 0;
    /// The cells by which the first rows differ from the header.
    std::size_t misfits = 0;
    /// Whether the header plainly names several fields, and has values below it.
    bool is_sure = false;
};

std::size_t count_misfits(const Row& row, std::size_t width, Dialect dialect) {
    if (starts_with_hash(row)) return 0;
    std::size_t cells = row.cells.size();
    while (cells > 0 && is_blank(row.cells[cells - 1])) --cells;
    if (cells >= width) return cells - width;
    return dialect.delimiter == ' ' ? width - cells : 0;
}

Fit try_dialect(std::string_view text, Dialect dialect, const Schema& schema) {
    Splitter splitter({}, text, dialect, never_strict);
    Fit fit{dialect};
    try {
        const Opening opening = read_opening(splitter, schema);
        if (opening.rows.empty()) return fit;
        const Row& row = opening.names.view();
        const std::size_t width = row.cells.size();
        fit.header_line = row.line;
        fit.likeness = opening.likeness;
        fit.is_sure = opening.evidence >= Evidence::small_letters && schema.count_named(row) > 1;
        for (std::size_t i = opening.body; i < opening.rows.size(); ++i) {
            fit.misfits += count_misfits(opening.rows[i].view(), width, dialect);
        }
    } catch (const InputError&) {
        // This dialect passes a size limit. That is reported only if no other dialect does better.
        fit.misfits = most_columns;
    }
    return fit;
}

/// Excel's "sep=;" line names the delimiter.
std::optional<char> declared_delimiter(std::string_view text) {
    take_any(text, {"\""});
    if (!take_any(text, {"sep=", "SEP=", "Sep="}) || text.empty()) return std::nullopt;
    if (std::string_view(",;\t| :").find(text.front()) == std::string_view::npos)
        return std::nullopt;
    return text.front();
}

/// For a table whose header names no field, so that the message can list its columns.
char commonest_delimiter(std::string_view text) {
    // A title may have none, and decimal commas may outnumber the semicolons. So the mark that is
    // in most lines wins, and of equals the rarer in prose.
    constexpr std::size_t most_lines = 50;
    return std::ranges::max({',', '\t', ';', '|'}, {}, [&](char delimiter) {
        std::size_t lines = 0;
        std::string_view rest = text;
        for (std::size_t k = 0; k < most_lines && !rest.empty(); ++k) {
            const std::string_view line = rest.substr(0, rest.find_first_of("\r\n"));
            rest.remove_prefix(std::min(line.size() + 1, rest.size()));
            lines += line.find(delimiter) != std::string_view::npos ? 1 : 0;
        }
        return std::pair(lines, lines > 0 && delimiter != ',');
    });
}

Fit best_fit(std::string_view text, std::optional<char> delimiter, const Schema& schema) {
    if (!delimiter) delimiter = declared_delimiter(text);
    // Only the start is examined. It is enough for any titles, and bounds the work on a file that
    // is no table.
    const std::string_view start = text.substr(0, 16 * most_cell_bytes);
    std::optional<Fit> best;
    bool has_tried_none = false;
    for (const char candidate : delimiter ? std::string(1, *delimiter) : ",;\t| ") {
        if (best && best->is_sure && best->misfits == 0) break;
        // All delimiters that the text lacks give the same single column, so only one of them is
        // tried.
        const bool is_absent = start.find(candidate) == std::string_view::npos && candidate != ' ';
        if (is_absent && std::exchange(has_tried_none, true)) continue;
        for (const bool wide_gaps : {false, true}) {
            if (wide_gaps && candidate != ' ') continue;
            const Fit fit = try_dialect(start, {candidate, wide_gaps}, schema);
            if (!best || fit.likeness > best->likeness ||
                (fit.likeness == best->likeness && fit.misfits < best->misfits)) {
                best = fit;
            }
        }
    }
    if (best && best->likeness > 0) return *best;
    return {{delimiter.value_or(commonest_delimiter(start))}};
}

class TextRows final : public RowSource {
public:
    TextRows(const std::string& name, Decoded decoded, const Fit& fit)
        : decoded_(std::move(decoded)),
          splitter_(name, decoded_.text, fit.dialect, fit.header_line) {}

    bool next(Row& row) override { return splitter_.next(row); }
    [[nodiscard]] std::string place(std::size_t line,
                                    std::optional<std::size_t> column) const override {
        return splitter_.place(line, column);
    }
    [[nodiscard]] Numbering numbering() const override { return splitter_.numbering(); }

    [[nodiscard]] std::size_t estimate_rows(std::size_t columns) const override {
        return splitter_.estimate_rows(columns);
    }
    [[nodiscard]] std::optional<char> delimiter() const override { return splitter_.delimiter(); }
    [[nodiscard]] std::vector<std::string> warnings() const override {
        std::vector<std::string> all = splitter_.warnings();
        if (!decoded_.warning.empty()) all.insert(all.begin(), decoded_.warning);
        return all;
    }

private:
    Decoded decoded_;
    Splitter splitter_;
};

/// Counting the lines first avoids reading millions of jobs only to refuse them.
void refuse_too_many_rows(const std::string& name, std::string_view text, const Fit& fit) {
    constexpr std::size_t most_rows = most_jobs + most_rows_to_header;
    Splitter splitter(name, text, fit.dialect, fit.header_line);
    if (text.size() <= 2 * most_rows || splitter.estimate_rows(1) <= most_rows) return;
    Row row;
    for (std::size_t rows = 1; splitter.next(row); ++rows) {
        if (rows > most_rows) {
            throw InputError(fmt::format("{}: a table may have at most {} jobs", name, most_jobs));
        }
    }
}

}  // namespace

std::unique_ptr<RowSource> open_text_rows(Source source, const ReadOptions& options,
                                          const Schema& schema) {
    const std::string name = source.name;
    Decoded decoded = decode(std::move(source), options);
    const Fit fit = best_fit(decoded.text, options.delimiter, schema);
    refuse_too_many_rows(name, decoded.text, fit);
    return std::make_unique<TextRows>(name, std::move(decoded), fit);
}

}  // namespace ingot::io
