#include "study/scenarios.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "ingot/error.hpp"
#include "text/text.hpp"
#include "text/units.hpp"

namespace ingot::study {

Labels common_labels(std::span<const Labels> all) {
    Labels common = all.front();
    for (const Labels& own : all) {
        const auto agree = [&](std::string Labels::* unit) {
            const auto known = io::time_unit_named(own.*unit);
            if ((common.*unit).empty()) common.*unit = own.*unit;
            if ((own.*unit).empty() || own.*unit == common.*unit ||
                (known && known == io::time_unit_named(common.*unit)))
                return;
            throw InputError(fmt::format("\"{}\" is in {}, but another scenario is in {}",
                                         io::printable(own.title), own.*unit, common.*unit));
        };
        for (const auto unit : {&Labels::time_unit, &Labels::resource_unit, &Labels::currency})
            agree(unit);
        if (own.time_is_money != common.time_is_money)
            throw InputError("the weights are money in some scenarios, but not in all");
        if (own.start_clock != common.start_clock || own.time_zone != common.time_zone)
            common.start_clock = common.time_zone = "";
        if (own.prices != common.prices) common.prices.reset();
        if (own.own_columns != common.own_columns) common.own_columns = {};
    }
    common.title.clear();
    return common;
}

std::vector<Scenario> scenarios_of(std::vector<Study> studies, std::span<const std::string> files) {
    std::vector<Scenario> scenarios;
    for (std::size_t k = 0; k < studies.size(); ++k) {
        const std::string& title = studies[k].labels.title;
        const bool is_clear =
            !title.empty() && std::ranges::count(studies, title, [](const Study& study) {
                                  return study.labels.title;
                              }) == 1;
        scenarios.push_back(
            {is_clear ? title : io::printable(files[k]), std::move(studies[k].content)});
    }
    return scenarios;
}

}  // namespace ingot::study
