#include <gtest/gtest.h>

#include <algorithm>

#include "curve/envelope.hpp"
#include "curve/thin.hpp"
#include "support/random.hpp"

namespace ingot::test {
namespace {

/// A falling line that starts and ends anywhere in [0, 1], or covers all of it.
Polyline falling_line(Random& random, std::size_t pieces, bool whole) {
    std::vector<double> resources(pieces + 1);
    for (double& resource : resources) resource = random.uniform(0, 1);
    std::ranges::sort(resources);
    if (whole) std::tie(resources.front(), resources.back()) = std::pair(0, 1);
    Polyline line{{resources.front(), random.uniform(2.9, 3.1) - resources.front()}};
    for (std::size_t k = 1; k <= pieces; ++k) {
        const double fall = (resources[k] - resources[k - 1]) * random.uniform(0.1, 2);
        line.push_back({resources[k], line.back().time - fall});
    }
    return line;
}

TEST(Envelope, IsTheMinimumOfItsLinesAndKnowsWhichOne) {
    Random random(1);
    for (int round = 0; round < 100; ++round) {
        std::vector<Polyline> lines{{{0, 4}, {1, 4}}};
        Envelope envelope(0, 1, 4, 0);
        for (Envelope::Tag tag = 1; tag < 12; ++tag) {
            lines.push_back(falling_line(random, 1 + random.below(8), false));
            envelope.merge(lines.back(), tag, 0);
        }
        for (int probe = 0; probe < 100; ++probe) {
            const double resource = random.uniform(0, 1);
            double least = 4;
            for (const Polyline& line : lines) {
                if (resource < line.front().resource || resource > line.back().resource) continue;
                least = std::min(least, time_at(line, resource));
            }
            const Envelope::Piece& piece = envelope.pieces()[envelope.find(resource)];
            ASSERT_NEAR(piece.at(resource), least, 1e-12);
            ASSERT_NEAR(time_at(lines[piece.tag], resource), least, 1e-12);
        }
    }
}

TEST(Envelope, IgnoresWhatIsBetterByLessThanTheTolerance) {
    Envelope envelope(0, 1, 4, 0);
    EXPECT_FALSE(envelope.merge(Polyline{{0, 4}, {1, 3.95}}, 1, 0.025));
    EXPECT_TRUE(envelope.merge(Polyline{{0, 4}, {1, 3.85}}, 1, 0.025));
    EXPECT_EQ(envelope.outline(Side::above), (Polyline{{0, 4}, {1, 3.85}}));
}

TEST(Polyline, HigherAndLowerAreThePointwiseExtremes) {
    Random random(2);
    for (int round = 0; round < 200; ++round) {
        const Polyline a = falling_line(random, 6, true);
        const Polyline b = falling_line(random, 9, false);
        const Polyline high = higher_of(a, b, Side::below);
        const Polyline low = lower_of(a, b, Side::above);
        for (double resource = 0; resource <= 1; resource += 1.0 / 64) {
            const auto [least, most] = std::minmax({time_at(a, resource), time_at(b, resource)});
            ASSERT_NEAR(time_at(high, resource), most, 1e-12);
            ASSERT_NEAR(time_at(low, resource), least, 1e-12);
        }
    }
}

TEST(Polyline, ABoundIsLiftedBehindACliff) {
    Polyline bound;
    for (const Point point : {Point{0, 9}, {1, 8}, {1, 2}, {2, 1}, {2, 7.99}, {3, 7}}) {
        append_to_bound(bound, point);
    }
    EXPECT_EQ(time_at(bound, 1), 8);
    EXPECT_EQ(time_at(bound, 1.5), 7.99);
}

TEST(Polyline, TheGapIsAShareOfTheTimeAtItsOwnBudget) {
    const Polyline upper{{0, 10}, {2, 4}};
    EXPECT_NEAR(largest_gap(upper, Polyline{{0, 9}, {1, 3.5}, {2, 3}}), 0.5, 1e-11);
    EXPECT_EQ(largest_gap(Polyline{{0, 1e30}, {1, 4}, {2, 2}}, Polyline{{0, 1e30}, {1, 4}, {2, 1}}),
              0.5);
}

TEST(Polyline, TheGapForgivesTheLastBitsOfABudgetOnACliffButNotAtItsFoot) {
    const Polyline upper{{0, 1e20}, {1, 2}, {2, 1}};
    EXPECT_LT(largest_gap(upper, Polyline{{0, 1e20}, {1 - 1e-14, 2}, {2, 1}}), 1e-12);
    EXPECT_GT(largest_gap(upper, Polyline{{0, 1e20}, {1 - 1e-11, 2}, {2, 1}}), 0.99);
    EXPECT_EQ(largest_gap(Polyline{{0, 1e20}, {1, 2}}, Polyline{{0, 1e20}, {1, 1}}), 0.5);
}

TEST(Polyline, APricedLineIsAccurateNearItsZeroHoweverFarTheRangeGoesOn) {
    const Polyline line = priced_line(3, 1, 0, 0, 1e15);
    EXPECT_NEAR(time_at(line, 0.3), 0.1, 1e-15);
    EXPECT_EQ(line.back(), (Point{1e15, 0}));
}

TEST(Polyline, ACliffThatCrossesAFlatLineLeavesItAsItWas) {
    const Polyline flat{{0, 1}, {2, 1}};
    const Polyline cliff{{0, 1e20}, {0.3, 0}, {2, 0}};
    EXPECT_EQ(time_at(higher_of(flat, cliff, Side::below), 1), 1);
    EXPECT_EQ(time_at(lower_of(flat, cliff, Side::above), 0.1), 1);
}

TEST(Thin, StaysOnItsSideAndWithinItsRoom) {
    Random random(3);
    for (const Side side : {Side::above, Side::below}) {
        const Polyline line = falling_line(random, 2000, true);
        const Polyline thinned = thin(line, {1e-2, 0}, side);
        EXPECT_LT(thinned.size(), 100U);
        EXPECT_EQ(thinned.front(), line.front());
        EXPECT_EQ(thinned.back(), line.back());
        for (const auto& [resource, time] : line) {
            const double away =
                (time_at(thinned, resource) - time) * (side == Side::above ? 1 : -1);
            ASSERT_GE(away, -1e-14);
            ASSERT_LE(away, 1e-2 * time + 1e-14);
        }
    }
}

TEST(Thin, DropsOnlyCollinearVertices) {
    const Polyline line{{0, 9}, {1, 8}, {2, 7}, {3, 3}, {4, 2.5}, {6, 1.5}};
    EXPECT_EQ(drop_collinear(line, {1e-13, 0}), (Polyline{{0, 9}, {2, 7}, {3, 3}, {6, 1.5}}));
}

}  // namespace
}  // namespace ingot::test
