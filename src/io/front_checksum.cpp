#include <array>
#include <bit>
#include <cstdint>

#include <fmt/format.h>

#include "io/fields.hpp"
#include "io/front_format.hpp"
#include "io/keywords.hpp"
#include "io/sha512.hpp"

namespace ingot::io {
namespace {

/// Hashes values in an encoding that is the same on every machine.
class ValueHasher {
public:
    void integer(std::uint64_t value) {
        std::array<char, 8> bytes{};
        for (std::size_t k = 0; k < bytes.size(); ++k)
            bytes[k] = static_cast<char>(value >> (8 * k));
        append({bytes.data(), bytes.size()});
    }

    /// Adding zero turns -0, which the file does not keep, into 0.
    void number(double value) { integer(std::bit_cast<std::uint64_t>(value + 0.0)); }

    void text(std::string_view value) {
        integer(value.size());
        append(value);
    }

    void points(const std::vector<Point>& polyline) {
        integer(polyline.size());
        for (const Point& point : polyline) {
            number(point.resource);
            number(point.time);
        }
    }

    void indices(const std::vector<std::uint32_t>& jobs) {
        integer(jobs.size());
        for (const std::uint32_t job : jobs) integer(job);
    }

    std::string finish() {
        constexpr std::ptrdiff_t bytes_kept = 16;
        hash_.add(pending_);
        const Sha512::Digest digest = hash_.finish();
        return fmt::format("{:02x}", fmt::join(digest.begin(), digest.begin() + bytes_kept, ""));
    }

private:
    void append(std::string_view bytes) {
        constexpr std::size_t batch = 1U << 16U;
        pending_ += bytes;
        if (pending_.size() < batch) return;
        hash_.add(pending_);
        pending_.clear();
    }

    Sha512 hash_;
    std::string pending_;
};

}  // namespace

std::string checksum(const Front& front) {
    ValueHasher hasher;
    hasher.text(keyword(front.problem.criterion));
    hasher.number(front.problem.start_time);
    hasher.integer(front.problem.keep_order ? 1 : 0);

    hasher.text(keyword(front.proof.status));
    hasher.text(keyword(front.proof.stop_reason));
    hasher.number(front.proof.gap);
    hasher.text(front.proof.method);
    hasher.text(front.proof.method_reason);

    hasher.points(front.points);
    hasher.points(front.lower_bound);

    hasher.integer(front.problem.jobs.size());
    for (const Job& job : front.problem.jobs) {
        hasher.text(job.name);
        for (const NumberField& field : number_fields) hasher.number(job.*field.member);
    }

    hasher.text(keyword(front.plans.kind));
    hasher.integer(front.plans.stages.size());
    for (const PlanBook::Stage& stage : front.plans.stages) {
        hasher.number(stage.from);
        hasher.integer(stage.offset);
        hasher.indices(stage.jobs);
        hasher.indices(stage.fill);
    }
    if (front.range) {
        hasher.number(front.range->low);
        hasher.number(front.range->high);
    }
    return hasher.finish();
}

}  // namespace ingot::io
