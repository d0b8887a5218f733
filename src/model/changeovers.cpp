#include "model/changeovers.hpp"

#include "model/changeover_list.hpp"

namespace ingot {

Changeovers::Changeovers(const Problem& problem) {
    const ChangeoverList list(problem);
    // By the list's numbers. It stays 0 for a kind that no job has.
    std::vector<Kind> own(list.kinds());
    for (std::size_t j = 0; has_changeovers(problem) && j < problem.jobs.size(); ++j) {
        const auto number = list.number_of(problem.jobs[j].kind).value_or(ChangeoverList::start);
        if (number != ChangeoverList::start && own[number] == 0) own[number] = kinds_++;
        of_job_.push_back(own[number]);
    }
    own[ChangeoverList::start] = start();

    times_.resize((std::size_t{kinds_} + 1) * kinds_);
    list.for_each([&](const ChangeoverList::Entry& entry) {
        const Kind from = own[entry.from_number];
        const Kind to = own[entry.to_number];
        if (from != 0 && to != 0 && to != start())
            times_[std::size_t{from} * kinds_ + to] = entry.time;
    });
}

}  // namespace ingot
