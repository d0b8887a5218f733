#include "cli/question_options.hpp"

#include "cli/console.hpp"
#include "cli/values.hpp"
#include "ingot/error.hpp"
#include "text/typed_moment.hpp"
#include "text/typed_time.hpp"
#include "text/units.hpp"

namespace ingot::cli {

void QuestionOptions::add_parameters(Usage& usage) {
    usage.parameters.insert(
        usage.parameters.end(),
        {
            {"--budget", "R", "The fastest plan that uses at most R",
             [this](const std::string& text) {
                 asked_.push_back(Question::budget(number_value(text)));
             }},
            {"--deadline", "T", "The cheapest plan whose time is at most T: 480, 8h or 14:00",
             [this](const std::string& text) { ask_deadline(text); }},
            {"--price", "L", "The plan with the least time + L * resource",
             [this](const std::string& text) {
                 asked_.push_back(Question::price(non_negative_value(text)));
             }},
        });
    command_ = usage.name;
}

void QuestionOptions::ask_deadline(const std::string& text) {
    const bool is_time =
        !io::read_typed_number(text) && (io::read_moment(text) || io::read_duration(text));
    if (is_time) typed_time_ = text;
    asked_.push_back(Question::deadline(is_time ? 0 : number_value(text)));
}

void QuestionOptions::check() const {
    if (asked_.size() != 1)
        throw InputError(command_ + " needs exactly one of --budget, --deadline and --price");
}

Question QuestionOptions::settle(const Input& input) {
    if (typed_time_.empty()) return question();
    try {
        const auto [time, warning] =
            io::read_deadline(typed_time_, input.criterion(), input.labels(), option_spellings());
        if (!warning.empty()) warn("--deadline: " + warning);
        return asked_.front() = Question::deadline(time);
    } catch (const InputError& error) {
        throw InputError(std::string("--deadline: ") + error.what());
    }
}

}  // namespace ingot::cli
