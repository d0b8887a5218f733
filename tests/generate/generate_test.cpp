#include "ingot/generate.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <map>

#include "ingot/error.hpp"

namespace ingot {
namespace {

// The expected jobs were drawn with Python's `random` module. The last depends on all draws before.
TEST(Generate, AnInstanceNeverChanges) {
    const std::map<std::string_view, Job> last_jobs{
        {"random", {"J700", 80.76, 0.0028192, 3.424, 18.561}},
        {"common-rate", {"J700", 64.95, 0.0019804, 2.625, 16.388}},
        {"no-deterioration", {"J700", 93.03, 0, 2.413, 4.103}},
        {"common-compression", {"J700", 66.04, 0.0025558, 2, 27.489}},
        {"correlated", {"J700", 93.37, 0.0033474, 2.069, 5.874}},
        {"steep", {"J700", 17.64, 0.175, 2.976, 3.445}},
        {"duplicates", {"J700", 39.38, 0.0024118, 0.918, 31.733}},
        {"integers", {"J700", 27, 0.002, 1, 4}},
        {"uniform", {"J700", 21.61, 0.0019804, 2, 4}},
        {"rates-0.05", {"J700", 30, 0.0411, 2.295, 4.071}},
        {"rates-0.1", {"J700", 83, 0.0267, 4.08, 13.572}},
        {"rates-1", {"J700", 94, 0.5893, 2.268, 23.1}},
        {"products", {"J700", 17.78794, 0.0010414584, 4.813, 0.590504}},
        {"batch", {"J700", 23.85, 0.002532, 1.607, 6.625, 0, 1, {}, {}, {}, {}, "", 2, 37620.5}},
        {"arrivals",
         {"J700", 25.44, 0.0009836, 3.786, 2.128, 0, 1, 18627.2, {}, {}, {}, "", 3, 18864.3}},
        {"cooling", {"J700", 21.2, 0.003777, 3.936, 2.675, 0, 1, {}, {}, 9.9, {}, "", 6, 15193.9}},
        {"windows",
         {"J700", 60.24, 0.1024, 0.565, 38.548, 0, 1, 23721, 24117, {}, {}, "", 1, 23799.5}},
        {"chains", {"J700", 26.71, 0.0006255, 2.275, 3.282, 0, 1, {}, {}, {}, {}, "", 1, 42380.7}},
        {"plant",
         {"J700", 63.58, 0.2133, 1.274, 19.966, 0, 1, 9794.2, {}, 38.1, {}, "slab", 5, 9873.2}},
        {"forge", {"J700", 74.6, 0.154, 0.368, 61, 0, 1, 20265, {}, 33.6, {}, "round", 1, 20446}},
        {"unlike", {"J700", 36.5, 0.159, 0.487, 22, 0, 1, 6497, {}, 16.4, {}, "slab", 4, 6623}},
        {"week", {"J700", 87.6, 0.175, 0.557, 47, 0, 1, 14994, {}, 39.4, {}, "forging", 8, 15161}},
        {"settings",
         {"J700",
          35.238,
          0.175,
          0,
          0,
          0,
          1,
          17029,
          {},
          20.8,
          {},
          "bloom",
          20,
          17186,
          {},
          "high",
          18}},
        {"returns",
         {"J700",
          71.971,
          0.115,
          0.221,
          21,
          0,
          1,
          12012,
          {},
          43.2,
          {},
          "forging",
          4,
          12242,
          {},
          "high",
          42}},
        {"reheat", {"J700", 72.7, 0.141, 0.463, 47, 0, 1, 10610, {}, 32.7, {}, "round", 8, 10894}},
    };
    ASSERT_EQ(families().size(), last_jobs.size());
    for (const std::string_view family : families()) {
        EXPECT_EQ(generate(family, 700, 7).jobs.back(), last_jobs.at(family)) << family;
    }
    EXPECT_EQ(generate("duplicates", 5, -3, 20).jobs.back(),
              (Job{"J5", 38.37, 0.40771, 1.748, 7.901}));
}

TEST(Generate, EveryFamilyIsValidAtTheExtremes) {
    for (const std::string_view family : families()) {
        for (const std::size_t count : {1U, 500U}) {
            for (const double growth : {1.0, 1e50}) {
                EXPECT_TRUE(find_faults(generate(family, count, 1, growth)).empty()) << family;
            }
        }
    }
}

TEST(Generate, RefusesBadArguments) {
    EXPECT_THROW(generate("ranbom", 5, 1), InputError);
    EXPECT_THROW(generate("random", 0, 1), InputError);
    EXPECT_THROW(generate("random", max_generated_jobs + 1, 1), InputError);
    EXPECT_THROW(generate("random", 5, 1, 0.5), InputError);
    EXPECT_THROW(generate("random", 5, 1, std::nan("")), InputError);
}

}  // namespace
}  // namespace ingot
