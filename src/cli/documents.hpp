#pragma once

#include <string>

#include "ingot/report.hpp"

namespace ingot::cli {

enum class Format { json, csv, svg, html, xlsx, lp, mps };

/// The content of a file that holds the front, which must be valid.
std::string front_document(Format format, const Front& front, const Labels& labels);

/// The same for a plan. A page shows a whole front, so `format` cannot be `html`.
std::string plan_document(Format format, const Problem& problem, const Plan& plan,
                          const Labels& labels);

/// What pictures and pages call the input: the file's name without its folder and extension.
std::string title_of(const std::string& input_path);

}  // namespace ingot::cli
