#include "report/page/to_html.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "model/support.hpp"
#include "report/page/files.hpp"
#include "report/page/page_data.hpp"
#include "solve/answers.hpp"
#include "solve/shop/shop_front.hpp"
#include "solve/verdicts.hpp"

namespace ingot {
namespace {

/// The JavaScript modules as one. Each comes after those that it imports, so the imports are
/// dropped.
std::string joined_modules() {
    using namespace page::files;
    std::string script;
    for (std::string_view text :
         {numbers_js,        clock_js,          line_js,        data_js,
          jobs_js,           plan_book_js,      order_plans_js, order_answers_js,
          amount_book_js,    amount_answers_js, answers_js,     csv_js,
          drawing_js,        lateness_js,       wording_js,     front_chart_js,
          front_controls_js, gantt_marks_js,    gantt_js,       overview_js,
          lanes_js,          shop_columns_js,   plan_view_js,   main_js}) {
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

}  // namespace

std::string to_html(const Front& front, const Labels& labels, std::optional<double> budget) {
    return to_html(checked(front), labels, budget);
}

std::string to_html(Valid<Front> given, const Labels& labels, std::optional<double> budget) {
    // The page runs plans forward by itself.
    require_support(given->problem, shop_model(), "the page");
    if (given->range && !budget)
        budget = std::max(given->range->low, given->points.front().resource);
    const Answers answers(given);
    const Front& front = answers.front();
    const double most = front.points.back().resource;
    const double opening =
        std::min(budget.value_or(front.knee().value_or(front.points.back()).resource), most);
    // These refuse a budget that no plan meets, and a front whose plans do not fit it.
    for (const double each : {opening, most}) std::ignore = answers.answer(Question::budget(each));
    return fmt::format(fmt::runtime(page::files::page_html),
                       fmt::arg("style", page::files::page_css),
                       fmt::arg("data", page::page_data(front, units_of(answers), labels, opening)),
                       fmt::arg("script", joined_modules()));
}

}  // namespace ingot
