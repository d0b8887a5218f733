#include "shop/plans/styles.hpp"

#include <algorithm>

#include "shop/plans/tuning.hpp"

namespace ingot::shop::plans {

using Action = Style::Action;

Styles::Styles(const PlanModel& model) {
    for (const bool changes_lane : {false, true}) {
        if (model.keeps_order || (changes_lane && model.lanes() == 1)) continue;
        add_moves(model, Action::insert, changes_lane);
        add_moves(model, Action::swap, changes_lane);
        if (!model.has_precedence) add_rebuilds(model, changes_lane);
        if (changes_lane)
            records_.push_back(
                {{.action = Action::swap_tails, .changes_lane = true}, tuning::weight_of_tails});
    }
    if (!model.has_choices() && !records_.empty()) return;
    using enum Style::Share;
    for (const Action action : {Action::change_way, Action::keep_time, Action::keep_resource}) {
        for (const Style::Share share : {bound, kink, budget, any}) {
            const bool is_usual = share == bound || (share == kink && model.has_shares);
            if (is_usual || (model.has_shares && action == Action::change_way))
                records_.push_back(
                    {{.action = action, .share = share},
                     is_usual ? tuning::weight_of_ways : tuning::weight_of_odd_ways});
        }
    }
}

void Styles::add_moves(const PlanModel& model, Action action, bool changes_lane) {
    using enum Style::Size;
    using enum Style::Place;
    for (const Style::Size size : {one, few, many, runs, fitted}) {
        if ((size == runs || size == fitted) && model.kinds == 1) continue;
        if (size == fitted && action == Action::swap) continue;
        for (const Style::Place place : {near, around, focus, anywhere, release, due}) {
            if ((place == release && !model.has_releases) || (place == due && !model.has_dues))
                continue;
            const double weight = (size == one      ? tuning::weight_of_one
                                   : size == fitted ? tuning::weight_of_fitted
                                   : size == runs   ? tuning::weight_of_runs
                                                    : 1) *
                                  (place == anywhere ? tuning::weight_of_anywhere : 1);
            records_.push_back({{action, size, place, changes_lane}, weight});
            if (size == one && model.has_choices())
                records_.push_back({{action, size, place, changes_lane, true},
                                    weight * tuning::weight_of_choosing});
        }
    }
}

void Styles::add_rebuilds(const PlanModel& model, bool changes_lane) {
    const double weight =
        model.has_releases ? tuning::weight_of_rebuild_with_releases : tuning::weight_of_rebuild;
    for (const Style::Size size : {Style::Size::one, Style::Size::few, Style::Size::many}) {
        for (const Style::Place place : {Style::Place::near, Style::Place::focus})
            records_.push_back({{Action::rebuild, size, place, changes_lane}, weight});
    }
}

void Styles::update_chances() {
    double change = 0;
    double steps = 1;
    for (const Record& record : records_) {
        change += record.change;
        steps += record.steps;
    }
    // A style that has had little work counts as about as good as the mean.
    const double mean = (change + 1) / steps;
    chances_.clear();
    for (Record& record : records_) {
        const double rate = (record.change + tuning::doubt_of_style) /
                            (record.steps * mean + tuning::doubt_of_style);
        const double steps_of_draw =
            (record.steps + tuning::moves_of_style * tuning::steps_of_move) / (record.draws + 0.25);
        // The root keeps some time for the moves that are seldom taken, but lead somewhere new.
        chances_.push_back((chances_.empty() ? 0 : chances_.back()) +
                           record.weight * std::sqrt(rate) / steps_of_draw);
        record.draws *= tuning::memory_of_styles;
        record.change *= tuning::memory_of_styles;
        record.steps *= tuning::memory_of_styles;
    }
    draws_left_ = tuning::draws_per_update;
}

const Style& Styles::draw(Draws& draws) {
    if (draws_left_ == 0) update_chances();
    --draws_left_;
    const auto chosen = std::ranges::lower_bound(chances_, draws.share() * chances_.back());
    last_ = static_cast<std::size_t>(chosen - chances_.begin());
    return records_[last_].style;
}

void Styles::reward(double change, double steps) {
    records_[last_].change += change;
    records_[last_].steps += steps;
    ++records_[last_].draws;
}

}  // namespace ingot::shop::plans
