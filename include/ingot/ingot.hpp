#pragma once

// The whole public API:
//
//     const auto table = ingot::read_jobs(ingot::load("jobs.csv"));
//     const auto front = ingot::front(table.problem);
//     const auto plan = ingot::solve(front, ingot::Question::budget(40));
//     ingot::replace_file("plan.csv", ingot::to_csv(plan));

#include "ingot/clock.hpp"
#include "ingot/compare.hpp"
#include "ingot/day.hpp"
#include "ingot/error.hpp"
#include "ingot/evaluate.hpp"
#include "ingot/export.hpp"
#include "ingot/fit.hpp"
#include "ingot/front.hpp"
#include "ingot/generate.hpp"
#include "ingot/io.hpp"
#include "ingot/kinds.hpp"
#include "ingot/options.hpp"
#include "ingot/plan.hpp"
#include "ingot/point.hpp"
#include "ingot/problem.hpp"
#include "ingot/proof.hpp"
#include "ingot/report.hpp"
#include "ingot/simulate.hpp"
#include "ingot/solve.hpp"
#include "ingot/study.hpp"
#include "ingot/version.hpp"
