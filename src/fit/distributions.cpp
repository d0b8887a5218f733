#include "fit/distributions.hpp"

#include <boost/math/distributions/fisher_f.hpp>
#include <boost/math/distributions/normal.hpp>
#include <boost/math/distributions/students_t.hpp>
#include <boost/random/chi_squared_distribution.hpp>
#include <boost/random/normal_distribution.hpp>

namespace ingot::fitting {
namespace {

namespace math = boost::math;

/// Long doubles are slow, and differ between processors.
using InDoubles = math::policies::policy<math::policies::promote_double<false>>;

}  // namespace

double two_sided_t(double chance, double freedom) {
    return quantile(
        complement(math::students_t_distribution<double, InDoubles>(freedom), chance / 2));
}

double two_sided_normal(double chance) {
    return quantile(complement(math::normal_distribution<double, InDoubles>(), chance / 2));
}

double upper_f(double chance, double extra_freedom, double freedom) {
    return quantile(
        complement(math::fisher_f_distribution<double, InDoubles>(extra_freedom, freedom), chance));
}

double Draws::normal() { return boost::random::normal_distribution<double>()(engine_); }

double Draws::chi_squared(double freedom) {
    return boost::random::chi_squared_distribution<double>(freedom)(engine_);
}

}  // namespace ingot::fitting
