#include "ingot/day.hpp"

#include "bindings.hpp"
#include "ingot/study.hpp"
#include "records.hpp"

namespace ingot::python {
namespace {

using ActualRecord = std::tuple<std::string, Number, Number, Number, std::string, std::string>;
using SettingList = std::vector<std::tuple<std::string, std::string>>;

nb::tuple replanned(const Problem& problem, double now, const std::vector<ActualRecord>& actual,
                    const std::vector<EntryRecord>& previous, double freeze, const Labels& labels) {
    Day day{.now = now, .previous = entries_from(previous), .freeze = freeze};
    for (const auto& [job, started, ended, used, machine, mode] : actual)
        day.actual.push_back({job, started, ended, used, machine, mode});
    Replanned result = without_gil([&] { return replan(problem, day, labels); });
    // Python's problems are always valid, which one with no job left is not.
    validate(result.problem);
    return nb::make_tuple(std::move(result.problem), readable_list(result.warnings));
}

std::vector<Setting> settings_from(const SettingList& rows) {
    std::vector<Setting> settings;
    for (const auto& [name, value] : rows) settings.push_back({name, value});
    return settings;
}

/// The keywords of `ingot.solve` that the study sets.
nb::dict keywords_of(const StudyFile& study) {
    nb::dict keywords;
    if (const auto question = study.question) {
        constexpr std::array names{"budget", "deadline", "price"};
        keywords[names.at(static_cast<std::size_t>(question->kind))] = question->value;
    }
    if (const auto& [previous, stay_within, step] = study.wishes; previous) {
        keywords["previous"] = record(*previous);
        keywords["stay_within"] = stay_within;
    }
    if (study.wishes.resource_step > 0) keywords["resource_step"] = study.wishes.resource_step;
    const Options& options = study.options;
    if (options.gap > 0) keywords["gap"] = options.gap;
    if (options.stop_when_stalled == false) keywords["time_limit"] = options.time_limit;
    if (options.memory_limit > 0) keywords["memory_limit"] = options.memory_limit;
    if (options.threads > 0) keywords["threads"] = options.threads;
    return keywords;
}

nb::tuple study_in(Source& source, const SettingList& settings) {
    StudyFile study =
        without_gil([&] { return read_study(std::move(source), settings_from(settings)); });
    validate(study.problem);
    return nb::make_tuple(nb::make_tuple(std::move(study.problem), record(study.labels),
                                         record(study.kinds), keywords_of(study)),
                          readable_list(study.warnings));
}

}  // namespace

void bind_day(nb::module_& module) {
    module.def("replan", replanned);
    module.def("with_buffer", [](const Problem& problem, double share) {
        Problem longer = with_buffer(problem, share);
        validate(longer);
        return longer;
    });
    module.def("least_cost",
               [](double resource, double time) { return least_cost({resource, time}); });
    module.def("read_study", study_in);
    module.def("write_study", as_bytes(+[](Source& source, const SettingList& settings) {
                   return write_study(std::move(source), settings_from(settings));
               }));
}

}  // namespace ingot::python
