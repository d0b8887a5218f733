#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/layout.hpp"
#include "cli/outputs.hpp"
#include "cli/setting_options.hpp"
#include "cli/summary.hpp"
#include "ingot/error.hpp"
#include "ingot/io.hpp"
#include "solve/merge.hpp"
#include "study/typed_settings.hpp"

namespace ingot::cli {
namespace {

class MergeCommand final : public Command {
public:
    Usage usage() override {
        Usage usage{"merge",
                    "One front from saved fronts of the same problem",
                    "  ingot front jobs.csv --range :200 --output low.json\n"
                    "  ingot front jobs.csv --range 200: --output high.json\n"
                    "  ingot merge low.json high.json --output front.json",
                    {{"FRONT", "", "Saved fronts, usually of different ranges",
                      [this](const std::string& path) { paths_.push_back(path); },
                      Parameter::Use::repeatable}}};
        outputs_.add_parameters(usage);
        options_.add_parameters(usage, {Group::units, Group::money});
        return usage;
    }

    void run() override {
        if (paths_.empty()) throw InputError("merge needs the saved fronts to merge");
        std::vector<Front> fronts;
        Labels saved;
        for (const std::string& path : paths_) {
            outputs_.check(path);
            const Labels earlier = saved;
            fronts.push_back(
                study::open_front(load(path), saved, options_.settings().reading.spellings, warn));
            if (fronts.size() > 1 && !earlier.start_clock.empty() &&
                earlier.start_clock != saved.start_clock)
                throw InputError(
                    fmt::format("{} and {} start at different clock times", paths_.front(), path));
            if (fronts.back().problem != fronts.front().problem) {
                throw InputError(fmt::format(
                    "{} and {} are fronts of different problems; the jobs, their order in the "
                    "table, the criterion, --changeovers, --machines, --start-time and "
                    "--keep-order must be "
                    "the same",
                    paths_.front(), path));
            }
        }
        const Fronts all = fronts;
        for (const auto& [low, high] : missing_ranges(Valid(all))) {
            warn(fmt::format("no front covers --range {}:{}, which is left as a gap", low, high));
        }
        const Front merged = merge(Valid(all));
        const Labels labels = study::relabelled(saved, options_.settings(), warn);
        const std::string file = outputs_.path_of(Format::json).value_or("FRONT.json");
        outputs_.deliver([&](Format format) { return document(format, merged, labels); },
                         [&] {
                             return front_summary(merged, shell_word(file), labels,
                                                  {.is_verbose = outputs_.is_verbose()});
                         });
    }

private:
    std::vector<std::string> paths_;
    Outputs outputs_;
    SettingOptions options_;
};

}  // namespace

std::unique_ptr<Command> merge_command() { return std::make_unique<MergeCommand>(); }

}  // namespace ingot::cli
