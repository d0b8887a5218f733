#pragma once

#include "study/gather.hpp"

namespace ingot::xlsx {

/// The bytes of a study that holds these settings, and the cells that the readings have kept. It is
/// read back, and must give the same problem as `original`. Throws InputError if it does not.
std::string study_file(const study::Study& original, const study::Readings& readings,
                       std::span<const Setting> settings);

}  // namespace ingot::xlsx
