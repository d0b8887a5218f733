#include "cli/setting_options.hpp"

#include <algorithm>

#include "cli/layout.hpp"

namespace ingot::cli {

study::Settings blank_settings() {
    const Spellings spellings{.encoding = "--encoding",
                              .sheet = "--sheet",
                              .decimal = "--decimal",
                              .columns = "--column",
                              .decimal_choices = "--decimal comma or --decimal point",
                              .column_choice = "--column NAME=HEADER",
                              .compute_front = "`ingot front`",
                              .save_front = "`ingot front JOBS --output FILE.json`",
                              .changeovers = "--changeovers",
                              .criterion_choice = "--criterion NAME",
                              .start_choice = "--start-time NAME",
                              .unit_choice = "--time-unit NAME",
                              .zone_choice = "--time-zone NAME",
                              .ignore_choice = "--ignore-column 'NAME'",
                              .kinds = "--kinds",
                              .machine_table = "--machines FILE",
                              .now = "--now"};
    return {.reading = {.spellings = spellings}, .prefix = "--"};
}

void SettingOptions::add_parameters(Usage& usage, std::initializer_list<Group> groups) {
    using Use = study::SettingRule::Use;
    for (const study::SettingRule& rule : study::setting_rules()) {
        if (std::ranges::count(groups, rule.group) == 0) continue;
        const auto set = [this, &rule](const std::string& text) {
            rule.set(settings_, text);
            typed_.push_back({rule.name, text});
        };
        usage.parameters.push_back(
            {"--" + rule.name, rule.value_name, rule.help, set,
             rule.use == Use::repeatable ? Parameter::Use::repeatable : Parameter::Use::optional,
             rule.use == Use::may_be_empty});
    }
}

void SettingOptions::add_file_parameter(Usage& usage) {
    usage.parameters.push_back(
        {"--settings", "FILE", "A table of setting and value, in place of these options",
         [this](const std::string& path) { typed_.push_back({"settings", path}); }});
}

std::string SettingOptions::as_typed(std::initializer_list<Group> groups,
                                     std::string_view left_out) const {
    std::string words;
    for (const auto& [name, value] : typed_) {
        const study::SettingRule* rule = study::find_rule(name);
        if (name == left_out || (rule != nullptr && std::ranges::count(groups, rule->group) == 0))
            continue;
        words += " --" + name;
        if (rule == nullptr || !rule->value_name.empty())
            words += ' ' + (value == "\t" ? "tab" : shell_word(value));
    }
    return words;
}

}  // namespace ingot::cli
