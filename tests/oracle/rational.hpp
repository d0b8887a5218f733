#pragma once

#include <gmpxx.h>

#include <cmath>

#include "oracle/curve.hpp"

namespace ingot::oracle {

using Rational = mpq_class;

/// Goes through the exponent, because a slope can be outside the range of a double.
inline Real rounded(const Rational& value) {
    mpf_class wide(value, 128);
    long exponent = 0;
    const double high = mpf_get_d_2exp(&exponent, wide.get_mpf_t());
    if (exponent >= 0) {
        wide >>= static_cast<mp_bitcnt_t>(exponent);
    } else {
        wide <<= static_cast<mp_bitcnt_t>(-exponent);
    }
    wide -= high;
    return std::ldexp(Real{high} + Real{wide.get_d()}, static_cast<int>(exponent));
}

}  // namespace ingot::oracle
