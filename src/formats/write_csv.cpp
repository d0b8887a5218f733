#include <initializer_list>

#include "formats/table_columns.hpp"
#include "ingot/io.hpp"
#include "model/job_columns.hpp"

namespace ingot {

std::string to_csv(const Front& front) {
    std::string out = "resource,time\n";
    for (const Point& point : front.points) {
        io::append_cell(out, point.resource);
        out += ',';
        io::append_cell(out, point.time);
        out += '\n';
    }
    return out;
}

std::string to_csv(const Plan& plan) {
    std::string out = "job,start,duration,end,resource\n";
    for (const PlannedJob& job : plan.jobs) {
        io::append_name(out, job.name);
        for (const double value : {job.start, job.duration, job.end, job.resource}) {
            out += ',';
            io::append_cell(out, value);
        }
        out += '\n';
    }
    return out;
}

std::string to_csv(const Problem& problem) { return io::table_csv(job_columns(), problem.jobs); }

}  // namespace ingot
