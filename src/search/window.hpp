#pragma once

#include <any>
#include <vector>

#include "curve/envelope.hpp"
#include "curve/polyline.hpp"
#include "numeric/tolerances.hpp"
#include "search/incumbent.hpp"

namespace ingot {

/// One range of the resource axis, with the best plans known on it and a bound that none beats.
/// Both are valid at every moment. What happens to a window depends on no other window, which is
/// why the result does not depend on the number of threads.
class Window {
public:
    /// Starts from one plan that uses no resource and takes `time`.
    Window(double from, double to, double time, Incumbent incumbent);

    [[nodiscard]] double from() const { return upper_.from(); }
    [[nodiscard]] double to() const { return upper_.to(); }
    [[nodiscard]] double middle() const { return from() + (to() - from()) / 2; }
    [[nodiscard]] const Envelope& upper() const { return upper_; }
    [[nodiscard]] Polyline lower() const;

    /// As of the last `settle`.
    [[nodiscard]] double gap() const { return gap_; }
    [[nodiscard]] bool proved() const { return proved_; }

    [[nodiscard]] const IncumbentPtr& incumbent(Envelope::Tag tag) const {
        return incumbents_[tag];
    }
    [[nodiscard]] const IncumbentPtr& incumbent_at(double resource) const;

    /// Merges a line of plans where it is better by more than rounding and a share `slack` of the
    /// time. Calls `make_incumbent`, which must not use the window, only if the line is taken.
    /// Returns whether it was.
    template <class MakeIncumbent>
    bool offer(PolylineView line, double slack, MakeIncumbent make_incumbent) {
        const auto tag = static_cast<Envelope::Tag>(incumbents_.size());
        if (!upper_.merge(line, tag, tol::same_time + slack)) return false;
        incumbents_.push_back(std::make_shared<const Incumbent>(make_incumbent()));
        return true;
    }

    /// No plan beats `bound` in this window.
    void raise_lower(PolylineView bound);

    /// No plan beats the envelope.
    void set_proved();

    /// Measures the gap, and frees what is no longer needed.
    void settle();

    /// A narrower window with the same plans and bound, and no state or steps.
    [[nodiscard]] Window part(double from, double to) const;

    /// A copy with no state, which may be large.
    [[nodiscard]] Window without_state() const;

    /// Offers the plans, but not the bound, of a part that has been refined on its own.
    void absorb(const Window& part);

    /// What the method keeps between steps, in a type of its own. The driver copies it when it
    /// cuts.
    std::any state;
    /// How often the method has refined this window.
    int steps = 0;

private:
    Window() = default;

    Envelope upper_;
    std::vector<IncumbentPtr> incumbents_;
    Polyline lower_;
    double gap_ = 1;
    bool proved_ = false;
};

}  // namespace ingot
