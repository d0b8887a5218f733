#pragma once

#include <cstddef>
#include <string>

#include "formats/json_writer.hpp"
#include "ingot/report.hpp"
#include "model/instance.hpp"

namespace ingot::page {

/// A line with more pieces than this is thinned, except in a shop. The plans never are.
inline constexpr std::size_t most_pieces = 200'000;

/// A plan that was found apart from the front, or null. Its order has a separator, which is the
/// number of jobs, before each later machine.
void write_opening(io::JsonWriter& json, const Problem& problem, const Plan* plan);

/// The JSON that data.js reads, safe to put inside a script element. The front must be valid.
std::string page_data(const Front& front, const Units& units, const Labels& labels, double budget,
                      const Plan* opening);

}  // namespace ingot::page
