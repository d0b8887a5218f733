#pragma once

#include "ingot/problem.hpp"

namespace ingot {

/// A reference to a problem, or to fronts of one, that is known to be valid. A public function
/// validates its argument once, and calls its twin that takes this. The program and the bindings
/// call the twins, since the readers have validated all that they hold.
template <class Value>
class Valid {
public:
    explicit Valid(const Value& value) : value_(&value) {}

    const Value& operator*() const { return *value_; }
    const Value* operator->() const { return value_; }

private:
    const Value* value_;
};

/// Throws InputError unless the problem is valid.
inline Valid<Problem> checked(const Problem& problem) {
    validate(problem);
    return Valid(problem);
}

}  // namespace ingot
