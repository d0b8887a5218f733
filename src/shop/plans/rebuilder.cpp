#include "shop/plans/rebuilder.hpp"

#include <algorithm>
#include <optional>

#include "shop/plans/tuning.hpp"
#include "shop/plans/ways.hpp"

namespace ingot::shop::plans {

void Rebuilder::take_out(Stretch stretch) {
    const std::span<const Slot> slots = plan_.lane(stretch.lane);
    const auto end = std::min(stretch.end(), static_cast<Index>(slots.size()));
    stretch.first = std::max(stretch.first, model_.machines[stretch.lane].pins + 1);
    if (end <= stretch.first) return;
    out_.insert(out_.end(), slots.begin() + stretch.first, slots.begin() + end);
    Change change;
    change.begin(stretch.lane, stretch.first, end);
    objective_.apply({&change, 1});
}

void Rebuilder::ruin(const Style& style, const Focus& focus) {
    const auto any_job = [&] {
        draws_.refill();
        return focus.jobs()[draws_.below(static_cast<Index>(focus.jobs().size()))];
    };
    const Place home = plan_.place_of(any_job());
    const double time = plan_.at(home).end - model_.mean_duration / 2;
    const Index longest = style.size == Style::Size::one   ? 1
                          : style.size == Style::Size::few ? tuning::few_in_ruin
                                                           : tuning::many_in_ruin;
    take_out({home.lane, home.position, 1 + draws_.below(longest)});
    if (style.changes_lane) {
        const Index lane = focus.lanes()[draws_.below(static_cast<Index>(focus.lanes().size()))];
        take_out({lane, plan_.position_at(lane, time), 1 + draws_.below(longest)});
    }
    for (Index left = style.place == Style::Place::near ? 0 : 1 + draws_.below(2); left > 0;
         --left) {
        const Index job = any_job();
        if (std::ranges::any_of(out_, [&](const Slot& slot) { return slot.mode->job == job; }))
            continue;
        take_out({plan_.place_of(job).lane, plan_.place_of(job).position, 1});
    }
}

void Rebuilder::find_candidates(const Slot& slot, const Focus& focus, double most) {
    const Slot fresh{slot.mode, slot.share, slot.kind};
    draws_.refill();
    const bool chooses = model_.has_choices() && draws_.below(2) == 0;
    candidates_.clear();
    Change change;
    for (const Index lane : focus.lanes()) {
        const Index size = plan_.jobs_on(lane) + 1;
        const Index released = plan_.position_at(lane, slot.mode->task.timing.release());
        const Index first = std::max(model_.machines[lane].pins + 2, released) - 1;
        for (Index position = first; position <= size; ++position) {
            Slot own = fresh;
            if ((chooses || !model_.may_run(lane, *own.mode)) &&
                !choose_way(own, lane, position, model_, plan_, objective_))
                break;
            change.begin(lane, position, position);
            change.add({&own, 1});
            const double rise = objective_.estimate(change);
            if (rise <= most) candidates_.push_back({rise, lane, position, own});
        }
        plan_.count_steps(size);
    }
}

bool Rebuilder::put_back(const Slot& slot, const Focus& focus, double most) {
    find_candidates(slot, focus, most);
    Change change;
    std::optional<Candidate> best;
    for (Index k = 0; k < tuning::places_to_try && !candidates_.empty(); ++k) {
        const auto next = std::ranges::min_element(candidates_, {}, &Candidate::rise);
        if (next->rise >= most) break;
        next->rise = HUGE_VAL;
        draws_.refill();
        if (draws_.below(tuning::one_in_blinks) == 0) continue;
        change.begin(next->lane, next->position, next->position);
        change.add({&next->slot, 1});
        if (const double rise = objective_.rise_of({&change, 1}, most); rise < most) {
            most = rise;
            best = *next;
        }
    }
    if (!best) return false;
    change.begin(best->lane, best->position, best->position);
    change.add({&best->slot, 1});
    objective_.apply({&change, 1});
    return true;
}

double Rebuilder::rebuild(const Style& style, const Focus& focus, double most) {
    const double value = objective_.value();
    before_ = plan_;
    plan_.count_steps(10 + model_.jobs() / 4);
    out_.clear();
    ruin(style, focus);
    for (std::size_t k = out_.size(); k > 1; --k) {
        draws_.refill();
        std::swap(out_[k - 1], out_[draws_.below(static_cast<Index>(k))]);
    }
    if (draws_.below(2) == 0)
        std::ranges::stable_sort(out_, std::greater{},
                                 [](const Slot& slot) { return slot.mode->task.weight; });
    // Putting a job back hardly ever lowers the objective, so a plan that is too dear is given up.
    const bool is_whole = std::ranges::all_of(out_, [&](const Slot& slot) {
        return put_back(slot, focus, value + most - objective_.value());
    });
    if (is_whole) return objective_.value() - value;
    plan_.go_back_to(before_);
    objective_.update();
    return HUGE_VAL;
}

}  // namespace ingot::shop::plans
