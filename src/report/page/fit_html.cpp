#include <fmt/format.h>

#include "report/fit_text.hpp"
#include "report/page/files.hpp"
#include "report/page/head.hpp"
#include "report/phrases.hpp"
#include "report/svg/drawing.hpp"
#include "report/svg/fit_chart.hpp"

namespace ingot {
namespace {

using svg::as_markup;

std::string table_of(const std::vector<report::TextColumn>& columns) {
    std::string html = R"(<div class="scroll" tabindex="0"><table><tr>)";
    for (const report::TextColumn& column : columns)
        html += fmt::format("<th>{}</th>", as_markup(report::with_unit(column.name, column.unit)));
    for (std::size_t row = 0; row < columns.front().cells.size(); ++row) {
        html += "</tr>\n<tr>";
        for (const report::TextColumn& column : columns)
            html += fmt::format("<td>{}</td>", as_markup(column.cells[row]));
    }
    return html + "</tr></table></div>\n";
}

std::string list_of(const std::vector<std::string>& items, std::string_view style) {
    if (items.empty()) return {};
    std::string html = fmt::format("<ul class=\"{}\">\n", style);
    for (const std::string& item : items) html += fmt::format("<li>{}</li>\n", as_markup(item));
    return html + "</ul>\n";
}

std::string card(const std::string& content) {
    return "<section class=\"card\">\n" + content + "</section>\n";
}

}  // namespace

std::string to_html(const Fit& fit, const Labels& labels) {
    constexpr std::size_t most_drawn = 50;
    constexpr std::size_t most_listed = 1000;
    const Labels units{fit.log.time_unit, labels.resource_unit, {}};
    std::string kinds;
    for (const KindFit* kind : report::largest_kinds(fit, most_drawn)) {
        const std::string picture = svg::kind_chart(fit, *kind, labels);
        kinds +=
            card(fmt::format("<div class=\"picture\" tabindex=\"0\">{}</div>\n{}",
                             picture.substr(picture.find("<svg")), list_of(kind->notes, "notes")));
    }
    std::string subject = report::log_text(fit);
    if (fit.kinds.size() > most_drawn)
        subject += fmt::format(" · the {} kinds with the most runs are drawn", most_drawn);
    if (fit.kinds.size() > most_listed) subject += fmt::format(", and {} are listed", most_listed);
    const std::string left_out =
        fit.left_out.empty()
            ? ""
            : card("<h2>Left out</h2>\n" + list_of(report::left_out_counts(fit), "counts") +
                   list_of(report::doubted_runs(fit, most_listed), "quiet"));
    const auto listed = report::largest_kinds(fit, most_listed);
    const std::string title = as_markup(labels.title.empty() ? "The fit of a log" : labels.title);
    return fmt::format(fmt::runtime(page::files::fit_html),
                       fmt::arg("head", page::head(title, page::Scripts::none)),
                       fmt::arg("title", title), fmt::arg("subject", subject),
                       fmt::arg("estimates", table_of(report::estimate_columns(listed, units))),
                       fmt::arg("evidence", table_of(report::evidence_columns(listed, units))),
                       fmt::arg("kinds", kinds), fmt::arg("left_out", left_out));
}

}  // namespace ingot
