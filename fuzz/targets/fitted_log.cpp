#include <algorithm>

#include "ingot/fit.hpp"
#include "targets/targets.hpp"

namespace ingot::fuzz {
namespace {

bool can_be_fitted(const Log& log) {
    return std::ranges::any_of(log.runs, [](const LoggedRun& run) {
        return run.duration > 1e-9 && run.duration < 1e9 && run.wait >= 0 && run.wait < 1e9 &&
               run.resource >= 0 && run.resource < 1e9 && !run.kind.empty();
    });
}

void expect_honest(const Fit& fitted) {
    std::size_t runs = fitted.left_out.size();
    for (const KindFit& kind : fitted.kinds) {
        runs += kind.runs.size();
        for (const auto& each :
             {kind.base_time, kind.deterioration, kind.deterioration_cap, kind.compression}) {
            expect(
                !each || (0 <= each->low && each->low <= each->value && each->value <= each->high),
                "an interval holds its value, and is not negative");
        }
    }
    expect(runs == fitted.log.runs.size(), "each run is fitted or left out");
    expect(io::is_utf8(to_json(fitted)), "the report can be written");
    expect(to_svg(fitted).find("=\"nan") == std::string::npos, "the picture has its coordinates");
}

}  // namespace

bool fitted_log(std::string_view bytes) {
    const std::size_t feed = std::min(bytes.find('\f'), bytes.size());
    const std::string text(bytes.substr(0, feed));
    accepts("kinds.csv", [&] { read_kinds({"kinds.csv", text}); });
    LogTable table;
    if (!accepts("log.csv",
                 [&] { table = read_log({"log.csv", text}, {.time_zone = "Europe/Warsaw"}); }))
        return false;
    expect(std::ranges::all_of(table.warnings, io::is_utf8), "a warning is UTF-8");
    Fit fitted;
    if (!accepts("no run", [&] { fitted = fit(table.log); })) {
        expect(!can_be_fitted(table.log), "a log with a sound run is fitted");
        return false;
    }
    expect_honest(fitted);
    const Kinds kinds = kinds_of(fitted);
    expect(read_kinds({"written.csv", to_csv(kinds)}).kinds == kinds,
           "the CSV that Ingot writes gives the same kinds");
    const std::string jobs(bytes.substr(std::min(feed + 1, bytes.size())));
    accepts("jobs.csv", [&] { validate(read_jobs({"jobs.csv", jobs}, {.kinds = kinds}).problem); });
    return true;
}

}  // namespace ingot::fuzz
