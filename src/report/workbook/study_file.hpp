#pragma once

#include "study/gather.hpp"

namespace ingot::xlsx {

/// The bytes of a study that holds these settings, and the cells that the readings have kept. It is
/// read back, and must give the same problem as `original`. Throws InputError if it does not.
std::string study_file(const study::Study& original, const study::Readings& readings,
                       std::span<const Setting> settings);

struct StudySheet {
    std::string name;
    std::span<const io::KeptRow> rows;
};

/// False for a setting that names a file or a sheet, or that says how a text file is written.
bool belongs_in_study(const Setting& setting);

/// A study with just these settings and sheets. Unless `meant` is null, it throws InputError if the
/// study would not read back as that problem.
std::string study_file(std::span<const Setting> settings, std::span<const StudySheet> sheets,
                       const Problem* meant);

}  // namespace ingot::xlsx
