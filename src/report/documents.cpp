#include "report/documents.hpp"

#include <algorithm>
#include <array>

#include "ingot/error.hpp"
#include "ingot/io.hpp"
#include "report/page/to_html.hpp"

namespace ingot::report {
namespace {

constexpr auto format_names =
    std::to_array<std::string_view>({"json", "csv", "svg", "html", "xlsx", "lp", "mps"});

}  // namespace

std::string_view name_of(Format format) {
    return format_names.at(static_cast<std::size_t>(format));
}

Format format_named(std::string_view name) {
    const auto* const found = std::ranges::find(format_names, name);
    if (found == format_names.end()) throw InternalError("there is no such format");
    return static_cast<Format>(found - format_names.begin());
}

std::string document(Format format, const Front& front, const Labels& labels) {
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

std::string document(Format format, const Comparison& comparison, const Labels& labels) {
    switch (format) {
        case Format::json:
            return to_json(comparison, labels);
        case Format::csv:
            return to_csv(comparison);
        case Format::svg:
            return to_svg(comparison, labels);
        case Format::html:
            return to_html(comparison, labels);
        case Format::xlsx:
            return to_xlsx(comparison, labels);
        default:
            throw InternalError("a comparison has no such format");
    }
}

std::string document(Format format, const Fit& fit, const Labels& labels) {
    switch (format) {
        case Format::json:
            return to_json(fit, labels);
        case Format::csv:
            return to_csv(kinds_of(fit));
        case Format::svg:
            return to_svg(fit, labels);
        case Format::html:
            return to_html(fit, labels);
        case Format::xlsx:
            return to_xlsx(kinds_of(fit));
        default:
            throw InternalError("a fit has no such format");
    }
}

std::string document(Format format, const Problem& problem, const Plan& plan,
                     const Labels& labels) {
    switch (format) {
        case Format::json:
            return to_json(plan, labels);
        case Format::csv:
            return to_csv(plan, labels);
        case Format::svg:
            return to_svg(problem, plan, labels);
        case Format::xlsx:
            return to_xlsx(plan, labels);
        default:
            throw InternalError("a plan without its front has no such format");
    }
}

}  // namespace ingot::report
