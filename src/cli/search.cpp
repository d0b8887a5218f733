#include "cli/search.hpp"

#include <cmath>

#include <fmt/format.h>
#include <unistd.h>

#include "cli/console.hpp"
#include "cli/layout.hpp"
#include "cli/process.hpp"
#include "study/values.hpp"

namespace ingot::cli {
namespace {

/// Ties a search to the process: its clock, its signals, and a line of its terminal, which is
/// wiped however the search ends.
class ProgressLine {
public:
    ProgressLine(Options limits, bool quiet) : options_(std::move(limits)) {
        // Until now there was nothing to save, so Ctrl-C ended the program at once.
        defer_interrupts();
        options_.started = process_start();
        options_.interrupt = interrupted;
        if (!quiet && ::isatty(STDERR_FILENO) == 1) {
            options_.on_progress = [this](const Progress& progress) { show(progress); };
        }
    }

    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;

    ~ProgressLine() {
        if (shown_) print_aside("\r\x1B[K");
    }

    [[nodiscard]] const Options& options() const { return options_; }

private:
    void show(const Progress& progress) {
        constexpr double seconds_before_showing = 0.3;
        if (progress.seconds < seconds_before_showing) return;
        shown_ = true;
        print_aside(fmt::format(
            "\r{:.1f} s, {:.0f}% proved, gap {}; Ctrl-C keeps the best so far\x1B[K",
            progress.seconds, std::floor(100 * progress.share_proved), gap_text(progress.gap)));
    }

    Options options_;
    bool shown_ = false;
};

}  // namespace

void Search::add_parameters(Usage& usage) {
    usage.parameters.push_back(
        {"--quiet", "", "Show no progress", [this](const std::string&) { quiet_ = true; }});
}

void Search::add_range_parameter(Usage& usage) {
    usage.parameters.push_back(
        {"--range", "LOW:HIGH",
         "Search only these budgets, for `ingot merge`; an end may be left out",
         [this](const std::string& text) { range_ = study::range_value(text); }});
}

void Search::run_with(const study::Settings& settings, bool is_saved,
                      const std::function<void(const Options&)>& work) const {
    Options options = settings.search;
    options.range = range_;
    if (!is_saved) return work(ProgressLine(options, quiet_).options());
    if (range_) warn("--range has no effect, because a saved front is not searched again");
    if (settings.has_gap) warn("--gap has no effect, because a saved front is not searched again");
    work(options);
}

}  // namespace ingot::cli
