#include "tables/open_rows.hpp"

#include <utility>

#include "ingot/error.hpp"
#include "tables/cells.hpp"
#include "tables/delimited/text_rows.hpp"
#include "tables/foreign_formats.hpp"
#include "tables/json/json_rows.hpp"
#include "tables/workbook/open_workbook.hpp"
#include "text/decode.hpp"
#include "text/sniff.hpp"

namespace ingot::io {
namespace {

/// A text table may start with a bracket too, in a title such as "[Week 12]".
bool is_json(std::string_view bytes) {
    const std::string head = visible_head(bytes);
    for (const std::string_view start : {"{\"", "{'", "{}", "[{", "[[", "[\"", "[]"}) {
        if (head.starts_with(start)) return true;
    }
    return head == "[";
}

/// Keeps a copy of each row that it hands on.
class CopiedRows final : public RowSource {
public:
    CopiedRows(std::unique_ptr<RowSource> rows, std::vector<KeptRow>& copy)
        : rows_(std::move(rows)), copy_(copy) {
        copy_.clear();
    }

    bool next(Row& row) override {
        if (!rows_->next(row)) return false;
        copy_.emplace_back(row);
        return true;
    }
    [[nodiscard]] std::string place(std::size_t line,
                                    std::optional<std::size_t> column) const override {
        return rows_->place(line, column);
    }
    [[nodiscard]] Numbering numbering() const override { return rows_->numbering(); }
    [[nodiscard]] std::size_t estimate_rows(std::size_t columns) const override {
        return rows_->estimate_rows(columns);
    }
    [[nodiscard]] std::optional<char> delimiter() const override { return rows_->delimiter(); }
    [[nodiscard]] std::vector<DeclaredTable> declared_tables() const override {
        return rows_->declared_tables();
    }
    [[nodiscard]] bool is_hidden(std::size_t column) const override {
        return rows_->is_hidden(column);
    }
    [[nodiscard]] std::vector<std::string> guesses() const override { return rows_->guesses(); }
    [[nodiscard]] std::vector<std::string> warnings() const override { return rows_->warnings(); }

private:
    std::unique_ptr<RowSource> rows_;
    std::vector<KeptRow>& copy_;
};

std::unique_ptr<RowSource> rows_in(Source source, const ReadOptions& options,
                                   const Schema& schema) {
    if (is_zip(source.bytes)) return open_workbook(std::move(source), options, schema);
    refuse_foreign_format(source);
    if (options.sheet) {
        throw InputError(source.name + ": this is not a workbook, so leave out " +
                         options.spellings.sheet);
    }
    if (!is_json(source.bytes)) return open_text_rows(std::move(source), options, schema);
    std::string name = source.name;
    Decoded decoded = decode(std::move(source), options);
    return open_json_rows(std::move(name), std::move(decoded), schema);
}

}  // namespace

std::unique_ptr<RowSource> open_rows(Source source, const ReadOptions& options,
                                     const Schema& schema) {
    std::unique_ptr<RowSource> rows = rows_in(std::move(source), options, schema);
    if (options.copy == nullptr) return rows;
    return std::make_unique<CopiedRows>(std::move(rows), *options.copy);
}

}  // namespace ingot::io
