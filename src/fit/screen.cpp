#include "fit/screen.hpp"

#include <array>
#include <string_view>

#include <fmt/format.h>

#include "fit/distributions.hpp"
#include "fit/trimmed_line.hpp"

namespace ingot::fitting {
namespace {

using Reason = LeftOutRun::Reason;

/// That a kind with normal scatter loses any run.
constexpr double chance_of_error = 0.01;
/// With fewer runs, their scatter is not known well enough to judge by.
constexpr std::size_t least_to_judge = 8;
/// A duration this many times its mean, or less than that part of it, is gross.
constexpr double gross = 5;
/// A wait or a resource is remote at this many times the 90th percentile.
constexpr double remote = 4;
/// In standard deviations, how near the line a corrected run must be.
constexpr double near = 4;

struct Field {
    std::string_view name;
    double Sample::* member;
};
constexpr std::array fields{Field{"duration", &Sample::duration}, Field{"wait", &Sample::wait},
                            Field{"resource", &Sample::resource}};
constexpr std::array shifts{0.1, 10.0, 0.01, 100.0, 0.001, 1000.0};

/// How far samples lie from a line, in time and as a ratio. A long tail of slow runs is far only in
/// time, and a short job with the scatter of the long ones only as a ratio.
class Judge {
public:
    Judge(Samples samples, const Line& line, const Matrix& covariance)
        : spread_(samples), line_(line), covariance_(covariance) {
        const auto count = static_cast<double>(samples.size());
        const double spare = std::max(count - 3, 1.0);
        const double to_deviation = std::sqrt(count / spare) / two_sided_normal(1 - sound_share);
        std::vector<double> sizes(samples.size());
        const auto deviation = [&](auto size_of) {
            std::ranges::transform(samples, sizes.begin(), size_of);
            return to_deviation * quantile(sizes, sound_share);
        };
        in_time_ = deviation([&](const Sample& sample) { return std::abs(error(sample)); });
        in_time_ = std::max(in_time_, rounding * mean(spread_.mean));
        in_ratio_ =
            std::max(rounding, deviation([&](const Sample& sample) { return log_ratio(sample); }));
        // A quantile tells as much of the scatter as a variance of half the samples.
        reach_ = two_sided_t(chance_of_error / count, spare / 2);
        gross_reach_ = two_sided_normal(chance_of_error / count);
    }

    [[nodiscard]] bool is_far(const Sample& sample) const {
        return !is_within(sample, reach_, false) ||
               (log_ratio(sample) > std::max(std::log(gross), gross_reach_ * in_ratio_) &&
                std::abs(error(sample)) > 2 * in_time_);
    }

    /// Empty for a sample that is not far, or that is no slip and lies within `ratio` of its mean.
    [[nodiscard]] std::optional<LeftOutRun> verdict(const Sample& sample, double ratio) const {
        if (!is_far(sample)) return std::nullopt;
        if (auto found = slip(sample)) return found;
        if (log_ratio(sample) <= std::log(ratio)) return std::nullopt;
        return LeftOutRun{sample.run, Reason::outlier,
                          fmt::format("duration {:.6g}, where others suggest {:.3g}",
                                      sample.duration, mean(sample))};
    }

    /// The move of one decimal point that brings a sample nearest the line, if any brings it near.
    [[nodiscard]] std::optional<LeftOutRun> slip(const Sample& sample,
                                                 const Field* only = nullptr) const {
        std::optional<LeftOutRun> best;
        double least = HUGE_VAL;
        for (const Field& field : fields) {
            for (const double shift : shifts) {
                Sample moved = sample;
                moved.*field.member *= shift;
                const bool is_seen = field.member == &Sample::duration ||
                                     moved.*field.member <= 1.1 * most_of(field);
                if ((only != nullptr && only != &field) || !is_seen ||
                    !is_within(moved, near, true))
                    continue;
                // Of moves that fit about as well, the shorter is likelier.
                const double distance = log_ratio(moved) + (best ? in_ratio_ : 0);
                if (distance >= least) continue;
                least = log_ratio(moved);
                best = {sample.run, Reason::slip,
                        fmt::format("{} {:.6g} may be {:.6g}", field.name, sample.*field.member,
                                    moved.*field.member)};
            }
        }
        return best;
    }

private:
    [[nodiscard]] double error(const Sample& sample) const {
        return sample.duration - sample.mean_on(line_);
    }
    [[nodiscard]] double most_of(const Field& field) const {
        return field.member == &Sample::wait ? spread_.waits.high : spread_.resources.high;
    }
    [[nodiscard]] double mean(const Sample& sample) const {
        return std::max(sample.mean_on(line_), rounding * sample.duration);
    }
    [[nodiscard]] double log_ratio(const Sample& sample) const {
        return std::abs(std::log(sample.duration / mean(sample)));
    }
    [[nodiscard]] bool is_within(const Sample& sample, double reach, bool in_both) const {
        const double of_line =
            std::sqrt(quadratic_form(covariance_, line_.gradient(sample.wait, sample.resource)));
        const bool by_time = std::abs(error(sample)) <= reach * (in_time_ + of_line);
        if (by_time != in_both) return by_time;
        return log_ratio(sample) <= reach * (in_ratio_ + of_line / mean(sample));
    }

    Spread spread_;
    Line line_;
    Matrix covariance_;
    double in_time_ = 0;
    double in_ratio_ = 0;
    double reach_ = 0;
    double gross_reach_ = 0;
};

struct Sorted {
    std::vector<Sample> kept;
    std::vector<LeftOutRun> left_out;
};

template <class Verdict>
Sorted sorted_by(Samples samples, Verdict verdict_on) {
    Sorted sorted;
    for (const Sample& sample : samples) {
        if (std::optional<LeftOutRun> verdict = verdict_on(sample)) {
            sorted.left_out.push_back(*std::move(verdict));
        } else {
            sorted.kept.push_back(sample);
        }
    }
    if (sorted.kept.empty()) return {{samples.begin(), samples.end()}, {}};
    return sorted;
}

Screened fitted_to(Sorted sorted) {
    const Regression regression = regress(sorted.kept);
    return {std::move(sorted.kept), regression, std::move(sorted.left_out)};
}

Screened screen_few(Samples samples) {
    std::vector<double> durations(samples.size());
    std::ranges::transform(samples, durations.begin(), &Sample::duration);
    const double median = quantile(durations, 0.5);
    const auto verdict_on = [&](const Sample& sample) -> std::optional<LeftOutRun> {
        const double ratio = sample.duration / median;
        if (samples.size() < 3 || std::max(ratio, 1 / ratio) <= gross) return std::nullopt;
        return LeftOutRun{
            sample.run, Reason::slip,
            fmt::format("duration {:.6g} may be {:.6g}", sample.duration,
                        sample.duration / std::pow(10, std::round(std::log10(ratio))))};
    };
    return fitted_to(sorted_by(samples, verdict_on));
}

/// The first line is straight, so at first the runs beyond a cap must not be taken for outliers.
Screened screen_by_errors(Samples samples) {
    constexpr int most_rounds = 5;
    constexpr double first_ratio = 3;
    constexpr double later_ratio = 1.2;
    if (samples.size() < least_to_judge) return screen_few(samples);
    const Judge first(samples, trimmed_line(samples), {});
    Screened best = fitted_to(sorted_by(
        samples, [&](const Sample& sample) { return first.verdict(sample, first_ratio); }));
    for (int round = 0; round < most_rounds; ++round) {
        const Judge judge(samples, best.regression.line, best.regression.covariance);
        Sorted next = sorted_by(
            samples, [&](const Sample& sample) { return judge.verdict(sample, later_ratio); });
        if (std::ranges::equal(next.kept, best.kept, {}, &Sample::run, &Sample::run)) {
            best.left_out = std::move(next.left_out);
            break;
        }
        best = fitted_to(std::move(next));
    }
    return best;
}

double remote_from(Samples samples, const Field& field) {
    constexpr std::size_t least_values = 5;
    std::vector<double> values;
    for (const Sample& sample : samples) {
        if (sample.*field.member > 0) values.push_back(sample.*field.member);
    }
    return values.size() < least_values ? HUGE_VAL : remote * quantile(values, 0.9);
}

Screened with_more(const Screened& screened, Samples more) {
    std::vector<Sample> kept(screened.kept.size() + more.size());
    std::ranges::merge(screened.kept, more, kept.begin(), {}, &Sample::run, &Sample::run);
    return fitted_to({std::move(kept), screened.left_out});
}

/// Long waits that all took about as long, and less than the line says, are what shows a cap.
std::optional<Screened> with_cold_runs(const Screened& screened, Samples long_waits) {
    constexpr double most_scatter = 2;
    const Regression& before = screened.regression;
    if (before.has[cap] || long_waits.size() < least_beside_knee) return std::nullopt;
    Screened wider = with_more(screened, long_waits);
    double excess = 0;
    for (const Sample& sample : long_waits) {
        const double mean = sample.mean_on(wider.regression.line);
        const double allowed = most_scatter * before.scatter_at(mean) + rounding * mean;
        excess += std::pow(sample.duration - mean, 2) - allowed * allowed;
    }
    const bool fits = wider.regression.has[cap] && excess <= 0;
    return fits ? std::optional(std::move(wider)) : std::nullopt;
}

}  // namespace

// One remote run could set a rate by itself. So it counts only if the others foretell it, and would
// not do so with its decimal point moved.
Screened screen(Samples samples) {
    const Field& wait = fields[1];
    const Field& resource = fields[2];
    const double remote_wait = remote_from(samples, wait);
    const double remote_resource = remote_from(samples, resource);
    std::vector<Sample> usual;
    std::vector<Sample> doubted;
    for (const Sample& sample : samples)
        (sample.wait > remote_wait || sample.resource > remote_resource ? doubted : usual)
            .push_back(sample);
    Screened result = screen_by_errors(usual);
    if (doubted.empty()) return result;

    const auto field_of = [&](const Sample& sample) -> const Field& {
        return sample.resource > remote_resource ? resource : wait;
    };
    const auto may_be_cold = [&](const Sample& sample) {
        return &field_of(sample) == &wait &&
               sample.duration < sample.mean_on(result.regression.line) &&
               sample.duration > result.regression.spread.mean.duration / gross;
    };
    std::vector<Sample> long_waits;
    std::ranges::copy_if(doubted, std::back_inserter(long_waits), may_be_cold);
    if (auto wider = with_cold_runs(result, long_waits)) {
        std::erase_if(doubted, may_be_cold);
        result = *std::move(wider);
    }

    const Judge judge(result.kept, result.regression.line, result.regression.covariance);
    std::vector<Sample> foretold;
    for (const Sample& sample : doubted) {
        const Field& field = field_of(sample);
        const bool is_far = judge.is_far(sample);
        const auto slip = judge.slip(sample, &field);
        // Beyond a cap, the length of a wait moves nothing.
        const bool is_harmless = &field == &wait && result.regression.line.is_cold(sample.wait);
        if (!is_far && (!slip || is_harmless)) {
            foretold.push_back(sample);
        } else if (is_far && slip) {
            result.left_out.push_back(*slip);
        } else {
            result.left_out.push_back({sample.run, Reason::outlier,
                                       fmt::format("{} {:.6g} is far beyond the others", field.name,
                                                   sample.*field.member)});
        }
    }
    return foretold.empty() ? result : with_more(result, foretold);
}

}  // namespace ingot::fitting
