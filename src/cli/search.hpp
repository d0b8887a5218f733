#pragma once

#include "cli/command.hpp"
#include "ingot/solve.hpp"
#include "study/study.hpp"

namespace ingot::cli {

/// The options that limit a search, and its progress line.
class Search {
public:
    void add_parameters(Usage& usage);

    /// --range, for a command that computes a whole front.
    void add_range_parameter(Usage& usage);

    /// The end of --range, if that was given.
    [[nodiscard]] std::optional<Question> highest_budget() const {
        if (!options_.range) return std::nullopt;
        return Question::budget(options_.range->high);
    }

    /// Returns what `work` makes of the options. For a saved front, which is not searched again, it
    /// warns if the user asked for a gap or a range.
    template <class Work>
    [[nodiscard]] auto run(const study::Study& study, const Work& work) const {
        std::optional<decltype(work(options_))> result;
        run_with(study, [&](const Options& options) { result = work(options); });
        return std::move(*result);
    }

private:
    void run_with(const study::Study& study, const std::function<void(const Options&)>& work) const;

    Options options_;
    bool gap_given_ = false;
    bool quiet_ = false;
};

}  // namespace ingot::cli
