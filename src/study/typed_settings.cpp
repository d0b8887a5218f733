#include "study/typed_settings.hpp"

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "study/values.hpp"
#include "text/text.hpp"
#include "text/typed_time.hpp"
#include "text/units.hpp"

namespace ingot::study {
namespace {

/// Puts the setting's name before what `read` throws, and before its warning.
template <class Read>
double named(std::string_view setting, const Settings& settings, const Warn& warn,
             const Read& read) {
    const std::string lead = fmt::format("{}{}: ", settings.prefix, setting);
    try {
        const TypedTime typed = read();
        if (!typed.warning.empty()) warn(lead + typed.warning);
        return typed.time;
    } catch (const InputError& error) {
        throw InputError(lead + error.what());
    }
}

/// For one unit of a plan's time.
TypedTime price_of_time(const std::string& text, const Settings& settings, const Labels& labels) {
    const TypedPrice price = price_value(text);
    if (labels.time_is_money && (price.amount != 1 || !price.per.empty()))
        throw InputError(
            fmt::format("the weights are money, so a plan's time is already its cost "
                        "in {}; leave this out",
                        labels.currency));
    if (price.per.empty()) return {price.amount};
    const auto unit = io::time_unit_named(labels.time_unit);
    if (!unit)
        throw InputError(
            fmt::format("\"{}\" needs a time unit, as in {}", io::printable(text),
                        io::spelt_with(settings.reading.spellings.unit_choice, "min")));
    return {io::converted(price.amount, *unit, *io::time_unit_named(price.per))};
}

}  // namespace

double time_value(const std::string& text, Quantity quantity, std::string_view setting,
                  const Settings& settings, const Labels& labels, const Warn& warn) {
    return named(setting, settings, warn, [&] {
        if (io::read_typed_number(text)) return TypedTime{number_value(text)};
        return io::read_time(text, quantity, {.hours_before = 2, .ends_day = false}, labels,
                             settings.reading.spellings);
    });
}

Labels with_settings(Labels labels, const Settings& settings, const Warn& warn) {
    labels.resource_unit = settings.resource_unit.value_or(labels.resource_unit);
    std::optional<double> resource = settings.resource_price;
    std::optional<double> time;
    if (!settings.time_price.empty()) {
        time = named("time-price", settings, warn,
                     [&] { return price_of_time(settings.time_price, settings, labels); });
        if (labels.currency.empty()) labels.currency = price_value(settings.time_price).currency;
    }
    labels.currency = settings.currency.value_or(labels.currency);
    if (labels.prices) {
        resource = resource.value_or(labels.prices->resource);
        time = time.value_or(labels.prices->time);
    }
    if (resource && labels.time_is_money) time = 1;
    if (resource && time) {
        labels.prices = {*resource, *time};
        least_cost(*labels.prices);
    } else if (resource || time) {
        warn(fmt::format("{0}{1}-price has no effect without {0}{2}-price", settings.prefix,
                         time ? "time" : "resource", time ? "resource" : "time"));
    }
    return labels;
}

Labels relabelled(Labels saved, const Settings& settings, const Warn& warn) {
    const auto known = io::time_unit_named(saved.time_unit);
    if (const auto& asked = settings.time_unit;
        asked && known && known != io::time_unit_named(*asked)) {
        const std::string cause = fmt::format(
            "the saved front is in {}, and is not converted to \"{}\"", known->name, *asked);
        if (!saved.start_clock.empty())
            throw InputError(fmt::format("{}; leave out {}time-unit", cause, settings.prefix));
        if (io::time_unit_named(*asked)) warn(cause + "; only its label changes");
    }
    for (std::string* label : {&saved.time_unit, &saved.resource_unit, &saved.currency})
        *label = io::printable(*label, longest_unit);
    saved.time_unit = settings.time_unit.value_or(saved.time_unit);
    return with_settings(std::move(saved), settings, warn);
}

std::optional<Question> question_of(const Settings& settings, Criterion criterion,
                                    const Labels& labels, const Warn& warn) {
    if (settings.questions.size() > 1)
        throw InputError(fmt::format("give exactly one of {0}budget, {0}deadline and {0}price",
                                     settings.prefix));
    if (settings.questions.empty())
        return labels.prices ? std::optional(least_cost(*labels.prices)) : std::nullopt;
    if (settings.deadline.empty()) return settings.questions.front();
    return Question::deadline(named("deadline", settings, warn, [&] {
        return io::read_deadline(settings.deadline, criterion, labels, settings.reading.spellings);
    }));
}

}  // namespace ingot::study
