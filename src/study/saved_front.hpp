#pragma once

#include "study/study.hpp"

namespace ingot::study {

/// Throws InputError if a setting or a table says something else than the saved front of a study,
/// which is called `name`. `given` has the changeovers that were read, and `plant` is the front's
/// plant with the machines and the downtime that were.
void check_against_saved(const Study& study, const Settings& settings, ReadOptions given,
                         Problem plant, const std::string& name);

}  // namespace ingot::study
