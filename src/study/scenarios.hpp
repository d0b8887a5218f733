#pragma once

#include <span>

#include "ingot/compare.hpp"
#include "study/study.hpp"

namespace ingot::study {

/// The labels that hold for all the scenarios of a comparison. A clock or prices on which they
/// differ are left out. Throws InputError if they measure time or resource in different units.
Labels common_labels(std::span<const Labels> all);

/// Each is named by its title or, where titles repeat, by its file.
std::vector<Scenario> scenarios_of(std::vector<Study> studies, std::span<const std::string> files);

}  // namespace ingot::study
