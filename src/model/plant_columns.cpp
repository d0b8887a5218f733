#include "model/plant_columns.hpp"

namespace ingot {

const ColumnList<Machine>& machine_columns() {
    static const ColumnList<Machine> columns{
        {.name = "machine", .member = &Machine::name, .presence = Presence::required},
        {.name = "speed", .member = &Machine::speed},
        {.name = "free_from", .member = &Machine::free_from, .quantity = Quantity::moment},
        {.name = "last_kind", .member = &Machine::last_kind}};
    return columns;
}

const ColumnList<Downtime>& downtime_columns() {
    static const ColumnList<Downtime> columns{
        {.name = "from",
         .member = &Downtime::from,
         .quantity = Quantity::moment,
         .presence = Presence::required},
        {.name = "to",
         .member = &Downtime::to,
         .quantity = Quantity::moment,
         .presence = Presence::required},
        {.name = "machines", .member = &Downtime::machines},
        {.name = "every", .member = &Downtime::every, .quantity = Quantity::duration}};
    return columns;
}

const ColumnList<ClockChange>& clock_change_columns() {
    static const ColumnList<ClockChange> columns{
        {.name = "at", .member = &ClockChange::at, .quantity = Quantity::moment},
        {.name = "by", .member = &ClockChange::by, .quantity = Quantity::duration}};
    return columns;
}

const ColumnList<PastJob>& past_columns() {
    using enum Domain;
    static const ColumnList<PastJob> columns{
        {.name = "job", .member = &PastJob::name},
        {.name = "machine", .member = &PastJob::machine},
        {.name = "start", .member = &PastJob::start},
        {.name = "end", .member = &PastJob::end},
        {.name = "modelled_end", .member = &PastJob::modelled_end},
        {.name = "resource", .member = &PastJob::resource, .domain = not_negative},
        {.name = "unit_cost", .member = &PastJob::unit_cost, .domain = positive},
        {.name = "base_resource", .member = &PastJob::base_resource, .domain = not_negative},
        {.name = "changeover", .member = &PastJob::changeover, .domain = not_negative},
        {.name = "changeover_resource",
         .member = &PastJob::changeover_resource,
         .domain = not_negative},
        {.name = "mode", .member = &PastJob::mode},
        {.name = "release", .member = &PastJob::release},
        {.name = "deadline", .member = &PastJob::deadline},
        {.name = "weight", .member = &PastJob::weight, .domain = not_negative},
        {.name = "due", .member = &PastJob::due}};
    return columns;
}

}  // namespace ingot
