#include "report/svg/gantt_bars.hpp"

#include <algorithm>
#include <array>

namespace ingot::svg {
namespace {

using Mark = LegendEntry::Mark;

constexpr std::string_view saved_style =
    R"(fill="#e3f4ee" stroke="#00795a" stroke-dasharray="3 2")";
constexpr std::string_view changeover_style = R"(fill="#555")";
constexpr std::string_view idle_style = R"(fill="#e6e6e6" stroke="#999" stroke-width="0.6")";
constexpr std::string_view wait_style = R"(stroke="#555")";
constexpr std::string_view missed_style = R"(stroke="#b34700" stroke-width="1.5")";
constexpr std::string_view late_style = R"(stroke="#a3297a" stroke-width="2.5")";

// Each mark has a shape of its own, so none depends on its colour.
constexpr std::string_view release_mark = R"(d="M0 0l-3.5-7h7z" fill="#fff" stroke="#1a1a1a")";
constexpr std::string_view early_mark = R"(d="M-2-4l-4 4 4 4" fill="none" stroke="#555")";
constexpr std::string_view far_mark = R"(d="M-1-4l4 4-4 4m4-8l4 4-4 4" fill="none" stroke="#555")";
constexpr std::string_view cold_mark =
    R"(d="M0-5.5v11M-4.8-2.7l9.6 5.4M-4.8 2.7l9.6-5.4" stroke="#0072b2" stroke-width="1.4")";
constexpr std::string_view due_mark =
    R"(d="M-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0" fill="#fff" stroke="#a3297a" stroke-width="1.4")";

struct Symbol {
    std::string_view mark;
    std::string_view meaning;
};

/// By `Deadline::State`.
constexpr std::array<Symbol, 3> deadline_symbols{{
    {R"(d="M-3-6h3v12h-3" fill="none" stroke="#1a1a1a" stroke-width="1.4")", "Deadline"},
    {R"(d="M0-7l6 7-6 7-6-7z" fill="#1a1a1a" stroke="#fff")", "Deadline that binds"},
    {R"(d="M-7-4l3-3 4 4 4-4 3 3-4 4 4 4-3 3-4-4-4 4-3-3 4-4z" fill="#b34700" stroke="#fff")",
     "Missed deadline"},
}};

std::string_view mark_of_release(const Row& row, Range view) {
    if (!row.release) return {};
    return *row.release < view.low ? early_mark : release_mark;
}

std::string_view mark_of_deadline(const Row& row, Range view) {
    if (!row.deadline) return {};
    if (row.deadline->time > view.high) return far_mark;
    return deadline_symbols.at(static_cast<std::size_t>(row.deadline->state)).mark;
}

std::string_view mark_of_due(const Row& row, Range view) {
    const bool in_view = row.due && row.due->time >= view.low && row.due->time <= view.high;
    return in_view ? due_mark : std::string_view();
}

/// Draws in one row. Times out of view are drawn at its edge, except due times.
struct Painter {
    Drawing& drawing;
    const Lanes& lanes;
    const Axis& time;
    Range view;
    double y = 0;

    [[nodiscard]] double x(double at) const {
        return time.x(lanes.plot, std::clamp(at, view.low, view.high));
    }

    [[nodiscard]] Box box(double from, double to, double share = 0.32) const {
        const double half = lanes.height * share;
        return {x(from), y - half, x(to), y + half};
    }

    void before_start(const Row& row) const {
        const double ready = row.free + row.changeover;
        if (row.idle > 0) drawing.rectangle(box(ready, row.start), idle_style);
        if (row.changeover > 0) drawing.rectangle(box(row.free, ready, 0.18), changeover_style);
        if (row.waits) {
            drawing.line({x(*row.release), y}, {x(row.start), y}, wait_style);
        }
    }

    void bar(const Row& row) const {
        if (row.saved > 0) drawing.rectangle(box(row.end, row.end + row.saved), saved_style);
        Box whole = box(row.start, row.end);
        // A job of no duration still has a place in the order.
        whole.right = std::max(whole.right, whole.left + 1);
        // Resource may save more than the base time, and so part of what was lost.
        const Box lost = box(std::max(row.start, row.end - row.lost), row.end);
        if (row.lost > 0 && lost.left > whole.left + 1) whole.right = lost.left;
        drawing.rectangle(whole, style::blue);
        if (row.lost > 0 && lost.right > lost.left) drawing.rectangle(lost, style::orange);
    }

    /// Along the lower edge of the bar, clear of the marks of releases and deadlines.
    void lateness(const Row& row) const {
        if (!row.due) return;
        const double below = box(0, 0).bottom + 1.25;
        const Spot due{x(row.due->time), below};
        if (row.late > 0) drawing.line(due, {x(row.due->end), below}, late_style);
        if (!mark_of_due(row, view).empty()) drawing.mark(due, due_mark);
    }

    void marks(const Row& row) const {
        if (row.cold > 0) drawing.mark({lanes.plot.left - cold_mark_width, y}, cold_mark);
        if (row.release) drawing.mark({x(*row.release), y}, mark_of_release(row, view));
        if (!row.deadline) return;
        const auto& [limit, end, state] = *row.deadline;
        if (state == Deadline::State::missed)
            drawing.line({x(limit), y}, {x(end), y}, missed_style);
        drawing.mark({x(limit), y}, mark_of_deadline(row, view));
    }
};

}  // namespace

Range times_in_view(std::span<const Row> rows) {
    constexpr double most_widening = 0.25;
    Range bars{rows.front().start, rows.front().start};
    for (const Row& row : rows)
        bars = {std::min(bars.low, row.start), std::max(bars.high, row.end + row.saved)};
    const double reach = most_widening * (bars.high - bars.low);
    Range view = bars;
    const auto take_in = [&](double time) {
        if (time < bars.low - reach || time > bars.high + reach) return;
        view = {std::min(view.low, time), std::max(view.high, time)};
    };
    take_in(rows.front().free);
    for (const Row& row : rows) {
        if (row.release) take_in(*row.release);
        if (row.deadline) take_in(row.deadline->time);
        if (row.due) take_in(row.due->time);
    }
    return view;
}

std::vector<LegendEntry> gantt_legend(std::span<const Row> rows, bool all_parts) {
    const Range view = times_in_view(rows);
    std::vector<LegendEntry> legend{{Mark::area, style::blue, "Running"}};
    const auto has = [&](double Row::* figure) {
        return std::ranges::any_of(rows, [&](const Row& row) { return row.*figure > 0; });
    };
    const auto add_area = [&](bool shown, std::string_view style, std::string_view meaning) {
        if (shown) legend.push_back({Mark::area, style, std::string(meaning)});
    };
    const auto add_symbol = [&](Symbol symbol) {
        const auto shows = [&](const Row& row) {
            return mark_of_release(row, view) == symbol.mark ||
                   mark_of_deadline(row, view) == symbol.mark ||
                   mark_of_due(row, view) == symbol.mark ||
                   (row.cold > 0 && cold_mark == symbol.mark);
        };
        if (std::ranges::any_of(rows, shows)) {
            legend.push_back({Mark::symbol, symbol.mark, std::string(symbol.meaning)});
        }
    };
    add_area(all_parts || has(&Row::lost), style::orange, "Running: time lost to waiting");
    add_area(all_parts || has(&Row::saved), saved_style, "Time saved by resource");
    add_area(has(&Row::changeover), changeover_style, "Changeover");
    add_area(has(&Row::idle), idle_style, "Machine idle");
    add_symbol({release_mark, "Release"});
    add_symbol({early_mark, "Release before the chart"});
    if (std::ranges::any_of(rows, &Row::waits))
        legend.push_back({Mark::line, wait_style, "Job waiting"});
    add_symbol({cold_mark, "Went cold"});
    for (const Symbol symbol : deadline_symbols) add_symbol(symbol);
    add_symbol({far_mark, "Deadline after the chart"});
    add_symbol({due_mark, "Due time"});
    if (has(&Row::late))
        legend.push_back({Mark::line, late_style, "Late: from the due time to the end"});
    return legend;
}

void draw_row(Drawing& drawing, const Lanes& lanes, const Axis& time, Range view, double y,
              const Row& row) {
    const Painter painter{drawing, lanes, time, view, y};
    painter.before_start(row);
    painter.bar(row);
    painter.lateness(row);
    painter.marks(row);
}

}  // namespace ingot::svg
