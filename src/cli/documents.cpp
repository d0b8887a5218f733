#include "cli/documents.hpp"

#include <filesystem>

#include "ingot/error.hpp"
#include "ingot/io.hpp"
#include "report/page/to_html.hpp"
#include "text/decode.hpp"

namespace ingot::cli {

std::string front_document(Format format, const Front& front, const Labels& labels) {
    switch (format) {
        case Format::json:
            return to_json(front, labels);
        case Format::csv:
            return to_csv(front);
        case Format::svg:
            return to_svg(front, labels);
        case Format::html:
            return to_html(Valid(front), labels, std::nullopt);
        case Format::xlsx:
            return to_xlsx(front, labels);
        default:
            throw InternalError("a front has no such format");
    }
}

std::string plan_document(Format format, const Problem& problem, const Plan& plan,
                          const Labels& labels) {
    switch (format) {
        case Format::json:
            return to_json(plan, labels);
        case Format::csv:
            return to_csv(plan, labels);
        case Format::xlsx:
            return to_xlsx(plan, labels);
        case Format::svg:
            return to_svg(problem, plan, labels);
        default:
            throw InternalError("a plan without its front has no such format");
    }
}

std::string title_of(const std::string& input_path) {
    const std::string name = std::filesystem::path(input_path).stem().string();
    return input_path == "-" || !io::is_utf8(name) ? "" : name;
}

}  // namespace ingot::cli
