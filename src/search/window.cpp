#include "search/window.hpp"

namespace ingot {

Window::Window(double from, double to, double time, Recipe recipe)
    : upper_(from, to, time, 0),
      recipes_{std::make_shared<const Recipe>(std::move(recipe))},
      lower_{{from, 0}, {to, 0}} {}

Polyline Window::lower() const { return proved_ ? upper_.outline(Side::below) : lower_; }

const RecipePtr& Window::recipe_at(double resource) const {
    return recipes_[upper_.pieces()[upper_.find(resource)].tag];
}

void Window::raise_lower(PolylineView bound) {
    if (!proved_)
        lower_ = clip(higher_of(lower_, clip(bound, from(), to()), Side::below), from(), to());
}

void Window::set_proved() {
    proved_ = true;
    gap_ = 0;
    lower_ = Polyline();
    memo.reset();
}

void Window::settle() {
    std::vector<RecipePtr> used;
    for (const Envelope::Tag tag : upper_.renumber()) used.push_back(std::move(recipes_[tag]));
    recipes_ = std::move(used);
    if (proved_) return;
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
        offer(line, 0, [&] { return *part.recipe(tag); });
        line.clear();
    }
}

Window Window::part(double from, double to) const {
    Window window;
    window.upper_ = upper_.part(from, to);
    window.recipes_ = recipes_;
    window.lower_ = clip(lower_, from, to);
    window.settle();
    return window;
}

}  // namespace ingot
