#pragma once

#include "cli/command.hpp"
#include "ingot/solve.hpp"
#include "study/study.hpp"

namespace ingot::cli {

/// Runs a search with its progress line.
class Search {
public:
    void add_parameters(Usage& usage);

    /// --range, for a command that computes a whole front.
    void add_range_parameter(Usage& usage);

    /// The end of --range, if that was given.
    [[nodiscard]] std::optional<Question> highest_budget() const {
        return range_ ? std::optional(Question::budget(range_->high)) : std::nullopt;
    }

    /// Returns what `work` makes of the settings' options. For a saved front, which is not searched
    /// again, it warns if the user asked for a gap or a range.
    template <class Work>
    [[nodiscard]] auto run(const study::Settings& settings, bool is_saved, const Work& work) const {
        std::optional<decltype(work(settings.search))> result;
        run_with(settings, is_saved, [&](const Options& options) { result = work(options); });
        return std::move(*result);
    }

private:
    void run_with(const study::Settings& settings, bool is_saved,
                  const std::function<void(const Options&)>& work) const;

    std::optional<Range> range_;
    bool quiet_ = false;
};

}  // namespace ingot::cli
