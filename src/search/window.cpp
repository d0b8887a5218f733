#include "search/window.hpp"

#include <cassert>

namespace ingot {

Window::Window(double from, double to, double time, Incumbent incumbent)
    : upper_(from, to, time, 0),
      incumbents_{std::make_shared<const Incumbent>(std::move(incumbent))},
      lower_{{from, 0}, {to, 0}} {}

Polyline Window::lower() const { return proved_ ? upper_.outline(Side::below) : lower_; }

const IncumbentPtr& Window::incumbent_at(double resource) const {
    return incumbents_[upper_.pieces()[upper_.find(resource)].tag];
}

void Window::raise_lower(PolylineView bound) {
    if (!proved_)
        lower_ = clip(higher_of(lower_, clip(bound, from(), to()), Side::below), from(), to());
}

void Window::set_proved() {
    proved_ = true;
    gap_ = 0;
    lower_ = Polyline();
    state.reset();
}

void Window::settle() {
    assert(upper_.is_well_formed());
    std::vector<IncumbentPtr> used;
    for (const Envelope::Tag tag : upper_.renumber()) used.push_back(std::move(incumbents_[tag]));
    incumbents_ = std::move(used);
    if (proved_) return;
    assert(lower_.front().resource == from() && lower_.back().resource == to());
    gap_ = largest_gap(upper_.outline(Side::above), lower_);
    if (gap_ <= 2 * tol::same_time) set_proved();
}

void Window::absorb(const Window& part) {
    const auto pieces = part.upper_.pieces();
    Polyline line;
    for (std::size_t k = 0; k < pieces.size(); ++k) {
        if (line.empty()) line.push_back(pieces[k].left);
        line.push_back(pieces[k].right);
        const Envelope::Tag tag = pieces[k].tag;
        if (k + 1 < pieces.size() && pieces[k + 1].tag == tag &&
            pieces[k + 1].left == line.back()) {
            continue;
        }
        offer(line, 0, [&] { return *part.incumbent(tag); });
        line.clear();
    }
}

Window Window::without_state() const {
    Window window;
    window.upper_ = upper_;
    window.incumbents_ = incumbents_;
    window.lower_ = lower_;
    window.gap_ = gap_;
    window.proved_ = proved_;
    return window;
}

Window Window::part(double from, double to) const {
    assert(this->from() <= from && from < to && to <= this->to());
    Window window;
    window.upper_ = upper_.part(from, to);
    window.incumbents_ = incumbents_;
    window.lower_ = clip(lower_, from, to);
    window.settle();
    return window;
}

}  // namespace ingot
