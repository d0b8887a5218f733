#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace ingot::io {

/// The faults and warnings of one table.
class Findings {
public:
    static constexpr std::size_t most_faults_shown = 10;

    /// `line` only orders the faults.
    void fault(std::size_t line, std::string_view place, std::string_view cause);
    [[nodiscard]] std::size_t count_faults() const { return faults_.size(); }
    [[nodiscard]] bool has_enough_faults() const { return faults_.size() > most_faults_shown; }
    void add_faults(const Findings& other) {
        faults_.insert(faults_.end(), other.faults_.begin(), other.faults_.end());
    }
    /// Throws InputError with the first several faults in the file's order, if there are any.
    void throw_faults();

    /// Only the first warning of a `kind` is worded, by calling `message`; the rest are counted.
    template <class Message>
    void warn(std::string_view kind, Message message) {
        for (Warning& warning : warnings_) {
            if (warning.kind != kind) continue;
            ++warning.more;
            return;
        }
        warnings_.push_back({std::string(kind), message()});
    }
    [[nodiscard]] std::vector<std::string> warnings() const;

private:
    struct PlacedFault {
        std::size_t line = 0;
        std::string message;
    };
    struct Warning {
        std::string kind;
        std::string message;
        std::size_t more = 0;
    };

    std::vector<PlacedFault> faults_;
    std::vector<Warning> warnings_;
};

}  // namespace ingot::io
