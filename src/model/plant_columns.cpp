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

}  // namespace ingot
