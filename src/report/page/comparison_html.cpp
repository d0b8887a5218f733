#include <fmt/format.h>

#include "model/criteria.hpp"
#include "report/comparison.hpp"
#include "report/page/files.hpp"
#include "report/page/head.hpp"
#include "report/phrases.hpp"
#include "report/svg/captions.hpp"
#include "report/svg/comparison_chart.hpp"
#include "report/svg/drawing.hpp"

namespace ingot {
namespace {

/// A whole page as the value of an attribute.
std::string as_attribute(std::string_view page) {
    std::string value;
    value.reserve(page.size() + page.size() / 8);
    for (const char byte : page) {
        if (byte == '&' || byte == '"') {
            value += byte == '&' ? "&amp;" : "&quot;";
        } else {
            value += byte;
        }
    }
    return value;
}

std::string rows_of(const Comparison& comparison, const Labels& labels) {
    std::string rows = fmt::format(
        "<tr><th>{}</th>", svg::as_markup(report::with_unit("Resource", labels.resource_unit)));
    for (const Alternative& alternative : comparison)
        rows += fmt::format("<th>{}</th>", svg::as_markup(report::name_of(alternative)));
    const auto columns = report::comparison_columns(comparison);
    for (std::size_t k = 0; k < columns.front().size(); ++k) {
        rows += "</tr>\n<tr>";
        for (const std::vector<std::string>& column : columns)
            rows += fmt::format("<td>{}</td>", column[k]);
    }
    return rows + "</tr>\n";
}

}  // namespace

std::string to_html(const Comparison& comparison, const Labels& labels) {
    const Problem& problem = report::any_front(comparison).problem;
    const CriterionNames names = names_of(problem.criterion);
    std::string gains;
    for (const std::string& sentence : report::gain_sentences(comparison, labels))
        gains += fmt::format("<p>{}</p>\n", svg::as_markup(sentence));
    std::string reports;
    for (const Alternative& alternative : comparison) {
        const std::string status = svg::as_markup(report::status_text(alternative));
        reports += alternative.front ? fmt::format(
                                           "<details><summary>{}</summary><iframe title=\"{}\" "
                                           "srcdoc=\"{}\"></iframe></details>\n",
                                           status, as_attribute(report::name_of(alternative)),
                                           as_attribute(to_html(*alternative.front, labels)))
                                     : fmt::format("<p>{}</p>\n", status);
    }
    const std::string picture = svg::comparison_chart(comparison, labels, false);
    const std::string title = svg::as_markup(
        labels.title.empty() ? svg::capitalised(report::subject_of(comparison)) : labels.title);
    return fmt::format(
        fmt::runtime(page::files::comparison_html),
        fmt::arg("head", page::head(title, page::Scripts::own)), fmt::arg("title", title),
        fmt::arg("subject",
                 fmt::format("{} · {}",
                             comparison.front().name.empty()
                                 ? report::counted(count_jobs(problem), "job")
                                 : report::counted(comparison.size(), "scenario"),
                             labels.time_is_money ? "judged by their penalties" : names.meaning)),
        fmt::arg("question", comparison.front().name.empty() ? "What another machine buys"
                                                             : "What each change buys"),
        fmt::arg("gains", gains), fmt::arg("picture", picture.substr(picture.find("<svg"))),
        fmt::arg("heading",
                 svg::as_markup(report::with_unit(labels.time_is_money ? "Penalty" : names.heading,
                                                  report::unit_of_time(labels))) +
                     " at each budget"),
        fmt::arg("rows", rows_of(comparison, labels)), fmt::arg("reports", reports));
}

}  // namespace ingot
