#include "io/open_rows.hpp"

#include <utility>

#include "io/table/text_rows.hpp"

namespace ingot::io {

std::unique_ptr<RowSource> open_rows(Source source, const ReadOptions& options,
                                     const Schema& schema) {
    return open_text_rows(std::move(source), options, schema);
}

}  // namespace ingot::io
