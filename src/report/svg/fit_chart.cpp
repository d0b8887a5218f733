#include "report/svg/fit_chart.hpp"

#include <array>

#include <fmt/format.h>

#include "fit/samples.hpp"
#include "report/fit_text.hpp"
#include "report/phrases.hpp"
#include "report/svg/axis.hpp"
#include "report/svg/captions.hpp"
#include "text/unicode.hpp"

namespace ingot {
namespace {

using fitting::Sample;
using namespace svg;

constexpr std::string_view run_style = R"(fill="#0072b2" fill-opacity="0.55")";
constexpr std::string_view line_style = R"(fill="none" stroke="#1a1a1a" stroke-width="1.6")";
constexpr std::string_view band_style = R"(fill="#e69f00" fill-opacity="0.6")";
constexpr std::string_view scatter_style = R"(fill="#e69f00" fill-opacity="0.16")";
constexpr std::string_view left_out_style =
    R"(d="M-3.5-3.5l7 7m0-7l-7 7" stroke="#a83c00" stroke-width="1.5")";

Sample sample_of(const Log& log, std::size_t index) {
    const LoggedRun& run = log.runs.at(index);
    return {std::isnan(run.wait) ? 0 : run.wait, std::isnan(run.resource) ? 0 : run.resource,
            run.duration, index};
}

/// One kind's durations against the wait or the resource, with the other held at its mean.
class Panel {
public:
    Panel(const KindFit& kind, Sample mean, double Sample::* across, Range range)
        : kind_(kind), line_(fitting::line_of(kind)), mean_(mean), across_(across), range_(range) {
        constexpr int steps = 40;
        if (!kind.base_time) return;
        if (range.low == range.high) range = {0.98 * range.low - 0.02, 1.02 * range.high + 0.02};
        for (int step = 0; step <= steps; ++step)
            places_.push_back(std::lerp(range.low, range.high, static_cast<double>(step) / steps));
        const double knee = line_.numbers[fitting::cap] / line_.numbers[fitting::rate];
        if (across == &Sample::wait && knee > range.low && knee < range.high)
            places_.insert(std::ranges::lower_bound(places_, knee), knee);
    }

    /// Widens `heights` to hold the runs and the bands.
    void cover(fitting::Samples runs, Range& heights) const {
        const auto add = [&](double height) {
            heights = {std::min(heights.low, height), std::max(heights.high, height)};
        };
        for (const Sample& run : runs) add(height_of(run));
        for (const double place : places_) {
            add(likely(place, -1));
            add(likely(place, 1));
        }
    }

    double draw(Drawing& drawing, Box plot, const Axis& heights, std::string_view title,
                fitting::Samples runs, fitting::Samples left_out) const {
        const double room = (range_.high - range_.low) / 30;
        const Axis across =
            Axis::across(range_.low - room, range_.high + room, plot.right - plot.left);
        const double bottom = across.draw_below(drawing, plot, title);
        const auto spot = [&](double place, double height) {
            return Spot{std::clamp(across.x(plot, place), plot.left, plot.right),
                        std::clamp(heights.y(plot, height), plot.top, plot.bottom)};
        };
        const auto trace = [&](auto height_at, std::initializer_list<double> sides,
                               std::string_view style) {
            std::vector<Spot> spots;
            for (const double side : sides) {
                for (const double place : places_)
                    spots.push_back(spot(place, height_at(place, side)));
                std::ranges::reverse(spots);
            }
            if (!spots.empty()) drawing.polyline(spots, style);
        };
        const auto of_line = [&](double place, double side) { return sure(place, side); };
        trace([&](double place, double side) { return likely(place, side); }, {1, -1},
              scatter_style);
        trace(of_line, {1, -1}, band_style);
        for (const Sample& run : runs)
            drawing.circle(spot(run.*across_, height_of(run)), runs.size() > 200 ? 1.6 : 2.4,
                           run_style);
        trace(of_line, {0}, line_style);
        for (const Sample& run : left_out)
            drawing.mark(spot(run.*across_, height_of(run)), left_out_style);
        return bottom;
    }

private:
    [[nodiscard]] Sample at(double place) const {
        Sample sample = mean_;
        sample.*across_ = place;
        return sample;
    }
    [[nodiscard]] double height_of(const Sample& run) const {
        return run.duration - run.mean_on(line_) + at(run.*across_).mean_on(line_);
    }
    /// An edge of the line's interval.
    [[nodiscard]] double sure(double place, double side) const {
        const Sample sample = at(place);
        return sample.mean_on(line_) +
               side * fitting::margin_at(kind_, sample.wait, sample.resource);
    }
    /// An edge of the range that a simulation gives 90% of runs, if the line is right.
    [[nodiscard]] double likely(double place, double side) const {
        constexpr double score = 1.645;
        const double mean = at(place).mean_on(line_);
        return mean > 0 ? fitting::scattered(mean, kind_.scatter + kind_.scatter_time / mean,
                                             side * score)
                        : 0;
    }

    const KindFit& kind_;
    fitting::Line line_;
    Sample mean_;
    double Sample::* across_;
    Range range_;
    std::vector<double> places_;
};

std::vector<Sample> left_out_of(const Fit& fit, const KindFit& kind) {
    constexpr std::size_t most_marks = 100;
    const std::string name = io::comparable(kind.kind);
    std::vector<Sample> samples;
    for (const LeftOutRun& left : fit.left_out) {
        if (samples.size() == most_marks) break;
        const std::string& own = fit.log.runs.at(left.run).kind;
        const bool is_on_machine =
            kind.machine.empty() ||
            io::comparable(fit.log.runs[left.run].machine) == io::comparable(kind.machine);
        if (!left.detail.empty() && is_on_machine && (own.empty() || io::comparable(own) == name))
            samples.push_back(sample_of(fit.log, left.run));
    }
    return samples;
}

/// Returns the y at which it ends.
double draw_panels(Drawing& drawing, double top, const Fit& fit, const KindFit& kind,
                   const Labels& labels) {
    constexpr std::size_t most_dots = 600;
    constexpr double height = 190;
    if (kind.runs.empty() || (!kind.waits && !kind.resources)) return top;
    std::vector<Sample> all;
    all.reserve(kind.runs.size());
    for (const std::size_t index : kind.runs) all.push_back(sample_of(fit.log, index));
    const Sample mean = fitting::Spread(all).mean;
    const std::vector<Sample> runs = fitting::some_of(all, most_dots);
    const std::vector<Sample> left_out = left_out_of(fit, kind);

    const auto title = [](std::string_view name, const std::string& unit, bool holds,
                          std::string_view other, double value) {
        return report::with_unit(name, unit) +
               (holds ? fmt::format(", at {} of {:.3g}", other, value) : "");
    };
    const std::string& time_unit = fit.log.time_unit;
    std::vector<std::pair<Panel, std::string>> panels;
    if (kind.waits) {
        panels.emplace_back(
            Panel(kind, mean, &Sample::wait, *kind.waits),
            title("Wait", time_unit, kind.compression.has_value(), "a resource", mean.resource));
    }
    if (kind.resources) {
        panels.emplace_back(Panel(kind, mean, &Sample::resource, *kind.resources),
                            title("Resource", labels.resource_unit, kind.deterioration.has_value(),
                                  "a wait", mean.wait));
    }
    Range range{HUGE_VAL, -HUGE_VAL};
    for (const auto& panel : panels) panel.first.cover(runs, range);
    const double room = (range.high - range.low) / 20;
    const Axis heights(range.low < 0 ? range.low - room : std::max(0.0, range.low - room),
                       range.high + room, 6);
    const double gutter = heights.label_width() + 22;
    const double left = page_margin + font_size;
    const double width = (page_width - page_margin - left) / static_cast<double>(panels.size());
    double bottom = top;
    for (std::size_t k = 0; k < panels.size(); ++k) {
        const double edge = left + width * static_cast<double>(k);
        const Box plot{edge + gutter, top, edge + width, top + height};
        heights.draw_left(drawing, plot, k == 0 ? report::with_unit("Duration", time_unit) : "");
        bottom = panels[k].first.draw(drawing, plot, heights, panels[k].second, runs, left_out);
    }
    return bottom;
}

double draw_key(Drawing& drawing, double top) {
    using Mark = LegendEntry::Mark;
    return draw_legend(
        drawing, top,
        std::array{LegendEntry{Mark::dot, run_style, "A run"},
                   LegendEntry{Mark::line, line_style, "The model"},
                   LegendEntry{Mark::area, band_style, "Its 95% interval"},
                   LegendEntry{Mark::area, scatter_style, "90% of runs"},
                   LegendEntry{Mark::symbol, left_out_style, "Left out (at the edge if beyond)"}});
}

std::string numbers_text(const KindFit& kind) {
    std::string text = report::counted(kind.runs.size(), "run");
    const auto columns = report::estimate_columns(std::array{&kind}, {});
    for (std::size_t k = 1; k < columns.size(); ++k)
        text += fmt::format("; {} {}", columns[k].name, columns[k].cells[0]);
    return text + ".";
}

}  // namespace

std::string svg::kind_chart(const Fit& fit, const KindFit& kind, const Labels& labels) {
    Drawing drawing;
    const double top =
        draw_key(drawing, drawing.heading(report::name_of(kind), std::array{numbers_text(kind)}));
    return drawing.document(draw_panels(drawing, top + 12, fit, kind, labels) + page_margin);
}

std::string to_svg(const Fit& fit, const Labels& labels) {
    constexpr std::size_t most_kinds_drawn = 12;
    const auto kinds = report::largest_kinds(fit, most_kinds_drawn);
    std::string subject = report::log_text(fit) + ". ± is a 95% interval.";
    if (kinds.size() < fit.kinds.size())
        subject += fmt::format(" These {} kinds have the most runs.", kinds.size());
    Drawing drawing;
    double y = draw_key(
        drawing, drawing.heading(title_text(labels, "the fit of each kind"), std::array{subject}));
    for (const KindFit* kind : kinds) {
        y += 26;
        drawing.text({page_margin, y}, fitted(report::name_of(*kind), page_width / 2),
                     Anchor::start, R"(font-size="14" font-weight="bold")");
        y = drawing.paragraphs(drawing.paragraphs(y, std::array{numbers_text(*kind)}), kind->notes);
        y = draw_panels(drawing, y + 18, fit, *kind, labels);
    }
    return drawing.document(y + page_margin);
}

}  // namespace ingot
