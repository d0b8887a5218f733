#pragma once

namespace ingot {

struct Point {
    double resource = 0;
    double time = 0;

    bool operator==(const Point&) const = default;
};

}  // namespace ingot
