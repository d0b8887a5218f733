#include "io/table/text_rows.hpp"

#include <utility>

#include "io/decode.hpp"
#include "io/table.hpp"

namespace ingot::io {

std::unique_ptr<RowSource> open_text_rows(Source source, const ReadOptions& /*options*/,
                                          const Schema& /*schema*/) {
    const std::string name = source.name;
    return std::make_unique<TableReader>(name, decode(std::move(source)));
}

}  // namespace ingot::io
