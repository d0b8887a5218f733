#include "tables/open_rows.hpp"

#include <utility>

#include "ingot/error.hpp"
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

}  // namespace

std::unique_ptr<RowSource> open_rows(Source source, const ReadOptions& options,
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

}  // namespace ingot::io
