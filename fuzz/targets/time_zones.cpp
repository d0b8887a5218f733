#include <cstdlib>

#include "targets/targets.hpp"
#include "text/time_zone.hpp"
#include "text/zone_rules.hpp"

namespace ingot::fuzz {

bool time_zones(std::string_view bytes) {
    auto rules = io::ZoneRules::from_file(bytes);
    if (!rules) rules = io::ZoneRules::from_rule(bytes);
    if (!rules) return false;
    for (const std::int64_t instant :
         {-40'000'000'000, -1L, 1'790'000'000L, 4'000'000'000, 250'000'000'000}) {
        expect(std::abs(rules->offset_at(instant)) <= io::seconds_in_day + 3600,
               "an offset is about a day at most");
        expect(rules->change_after(instant).value_or(instant + 1) > instant,
               "the next change comes later");
    }
    const auto zone = rules->rule_has_summer() ? io::TimeZone::find(rules->rule()) : std::nullopt;
    expect(zone.has_value() == rules->rule_has_summer(), "a rule with summer time names a zone");
    expect(!zone || zone->name() == rules->rule(), "that zone is named by its rule");
    return true;
}

}  // namespace ingot::fuzz
