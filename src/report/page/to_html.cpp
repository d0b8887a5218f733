#include "report/page/to_html.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "model/support.hpp"
#include "report/page/files.hpp"
#include "report/page/head.hpp"
#include "report/page/page_data.hpp"
#include "report/phrases.hpp"
#include "report/simulation_text.hpp"
#include "report/svg/drawing.hpp"
#include "solve/answers.hpp"
#include "solve/shop/shop_units.hpp"
#include "solve/verdicts.hpp"

namespace ingot {
namespace {

/// The JavaScript modules as one. Each comes after those that it imports, so the imports are
/// dropped.
std::string joined_modules() {
    using namespace page::files;
    std::string script;
    for (std::string_view text :
         {numbers_js,       clock_js,       line_js,           calendar_js,
          data_js,          jobs_js,        plan_book_js,      order_plans_js,
          order_answers_js, amount_book_js, amount_answers_js, answers_js,
          day_js,           csv_js,         drawing_js,        lateness_js,
          wording_js,       front_chart_js, front_controls_js, gantt_marks_js,
          gantt_js,         overview_js,    lanes_js,          shop_columns_js,
          cost_chart_js,    sheets_js,      plan_view_js,      typed_time_js,
          address_js,       main_js}) {
        while (!text.empty()) {
            const bool is_import = text.starts_with("import ");
            const std::size_t end =
                std::min(text.find(is_import ? ';' : '\n'), text.size() - 1) + 1;
            if (!is_import) script += text.substr(0, end);
            text.remove_prefix(end);
        }
    }
    return script;
}

Units units_of(const Answers& answers) {
    if (!has_amounts(answers.front())) return answers.instance().units;
    const ShopUnits units(answers.front().problem);
    return {.time_origin = units.origin, .least_resource = units.least};
}

std::string simulation_card(const Simulation& simulation, const Plan& plan, const Labels& labels) {
    std::string facts;
    for (const auto& [label, text] :
         report::simulation_findings(simulation, plan.criterion, labels))
        facts += fmt::format("<div><dt>{}</dt><dd>{}</dd></div>\n", label, svg::as_markup(text));
    return fmt::format(
        "<section class=\"card\" id=\"simulation\">\n<h2>How sure is the plan with {}?</h2>\n"
        "<p class=\"quiet\">This is the plan at which the page opens. Choosing another does not "
        "change these figures.</p>\n<dl class=\"facts\">\n{}</dl>\n</section>\n",
        svg::as_markup("resource " + report::amount_text(plan.resource, labels.resource_unit)),
        facts);
}

}  // namespace

std::string to_html(const Front& front, const Labels& labels, double budget,
                    const Simulation& simulation) {
    return to_html(checked(front), labels, budget, &simulation);
}

std::string to_html(const Front& front, const Labels& labels, std::optional<double> budget) {
    return to_html(checked(front), labels, budget);
}

std::string to_page_data(Valid<Front> front, const Labels& labels, double budget) {
    const Answers answers(front);
    return page::page_data(answers.front(), units_of(answers), labels,
                           std::min(budget, answers.front().points.back().resource), nullptr);
}

std::string to_html(Valid<Front> given, const Labels& labels, std::optional<double> budget,
                    const Simulation* simulation, const Plan* opening) {
    // The page runs plans forward by itself.
    require_support(given->problem, plant_model(), "the page");
    if (given->range && !budget)
        budget = std::max(given->range->low, given->points.front().resource);
    const Answers answers(given);
    const Front& front = answers.front();
    const double most = front.points.back().resource;
    const Point usual = labels.prices ? least_cost_of(front, *labels.prices)
                                      : front.knee().value_or(front.points.back());
    const double chosen = std::min(budget.value_or(usual.resource), most);
    // These refuse a budget that no plan meets, and a front whose plans do not fit it.
    const Plan plan = answers.answer(Question::budget(chosen));
    std::ignore = answers.answer(Question::budget(most));
    return fmt::format(
        fmt::runtime(page::files::page_html),
        fmt::arg("head", page::head("Time against resource", page::Scripts::own)),
        fmt::arg("data", page::page_data(front, units_of(answers), labels, chosen, opening)),
        fmt::arg("simulation",
                 simulation != nullptr
                     ? simulation_card(*simulation, opening != nullptr ? *opening : plan, labels)
                     : ""),
        fmt::arg("schedule", page::files::schedule_html), fmt::arg("jobs", page::files::jobs_html),
        fmt::arg("script", joined_modules()));
}

}  // namespace ingot
