#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
#include <limits>
#include <new>
#include <utility>

#include <fmt/format.h>
#include <simdjson.h>

#include "ingot/error.hpp"
#include "ingot/io.hpp"
#include "io/decode.hpp"
#include "io/fields.hpp"
#include "io/front_format.hpp"
#include "io/keywords.hpp"
#include "io/long_integers.hpp"
#include "io/text.hpp"

namespace ingot {
namespace {

namespace dom = simdjson::dom;

/// A JSON value, with the key under which a fault in it is reported.
class Value {
public:
    Value(dom::element element, std::string_view key) : element_(element), key_(key) {}

    Value operator[](std::string_view key) const {
        dom::element member;
        if (as<dom::object>("an object")[key].get(member) != simdjson::SUCCESS) {
            throw InputError(fmt::format("\"{}\" is missing", key));
        }
        return {member, key};
    }

    /// A member that a reader may ignore: empty if it is absent or is not text.
    [[nodiscard]] std::string optional_text(std::string_view key) const {
        std::string_view text;
        return element_[key].get(text) == simdjson::SUCCESS ? std::string(text) : std::string();
    }

    [[nodiscard]] bool has(std::string_view key) const {
        return element_[key].error() == simdjson::SUCCESS;
    }
    [[nodiscard]] bool is_null() const { return element_.is_null(); }
    [[nodiscard]] bool flag() const { return as<bool>("true or false"); }
    [[nodiscard]] double number() const { return as<double>("a number"); }
    [[nodiscard]] std::string_view text() const { return as<std::string_view>("text"); }

    [[nodiscard]] std::uint32_t index() const {
        // A tool that holds all numbers as doubles may write 1 as 1.0.
        const auto value = as<double>("a whole number");
        if (value < 0 || value != std::floor(value)) refuse("a whole number");
        if (value > std::numeric_limits<std::uint32_t>::max()) refuse("a smaller number");
        return static_cast<std::uint32_t>(value);
    }

    template <class Enum>
    [[nodiscard]] Enum keyword() const {
        const auto value = io::parse_keyword<Enum>(text());
        if (!value) refuse("one of the format's words");
        return *value;
    }

    /// The items of an array, each converted by `read_item`.
    template <class ReadItem>
    [[nodiscard]] auto list(ReadItem read_item) const {
        const auto array = as<dom::array>("an array");
        std::vector<std::invoke_result_t<ReadItem, Value>> items;
        items.reserve(array.size());
        for (const dom::element item : array)
            items.push_back(std::invoke(read_item, Value(item, key_)));
        return items;
    }

    /// The items of an array of exactly N.
    template <std::size_t N>
    [[nodiscard]] std::array<Value, N> tuple() const {
        const auto array = as<dom::array>("an array");
        if (array.size() != N) refuse(fmt::format("an array of {}", N));
        auto item = array.begin();
        const auto next = [&](std::size_t /*position*/) { return Value(*item++, key_); };
        return [&]<std::size_t... K>(std::index_sequence<K...>) {
            return std::array{next(K)...};
        }(std::make_index_sequence<N>{});
    }

private:
    template <class T>
    [[nodiscard]] T as(std::string_view expected) const {
        T value{};
        if (element_.get(value) != simdjson::SUCCESS) refuse(expected);
        return value;
    }

    [[noreturn]] void refuse(std::string_view expected) const {
        throw InputError(fmt::format("in \"{}\", {} was expected", key_, expected));
    }

    dom::element element_;
    std::string_view key_;
};

Point read_point(const Value& value) {
    const auto [resource, time] = value.tuple<2>();
    return {resource.number(), time.number()};
}

PlanBook::Stage read_stage(const Value& value) {
    const auto [from, offset, jobs, fill] = value.tuple<4>();
    return {from.number(), offset.index(), jobs.list(&Value::index), fill.list(&Value::index)};
}

std::vector<Job> read_job_columns(const Value& columns) {
    std::vector<Job> jobs = columns[io::name_field].list(
        [](const Value& name) { return Job{.name = std::string(name.text())}; });
    for (const io::NumberField& field : io::number_fields) {
        const std::vector<double> values = columns[field.name].list(&Value::number);
        if (values.size() != jobs.size()) {
            throw InputError(fmt::format("\"{}\" has {} values for {} jobs", field.name,
                                         values.size(), jobs.size()));
        }
        for (std::size_t k = 0; k < jobs.size(); ++k) jobs[k].*field.member = values[k];
    }
    return jobs;
}

io::UnverifiedFront read_version_1(const Value& document) {
    Front front;
    front.problem.criterion = document["criterion"].keyword<Criterion>();
    front.problem.start_time = document["start_time"].number();
    front.problem.keep_order = document["keep_order"].flag();
    front.problem.jobs = read_job_columns(document["jobs"]);

    if (document.has("range")) {
        const auto [low, high] = document["range"].tuple<2>();
        front.range = {low.number(), high.number()};
    }

    front.proof.status = document["status"].keyword<Status>();
    front.proof.stop_reason = document["stop_reason"].keyword<StopReason>();
    front.proof.gap = document["gap"].number();
    front.proof.method = document["method"].text();
    front.proof.method_reason = document["method_reason"].text();

    front.points = document["points"].list(read_point);
    if (const Value bound = document["lower_bound"]; !bound.is_null()) {
        front.lower_bound = bound.list(read_point);
    }
    front.plans.kind = document["plans"]["kind"].keyword<PlanBook::Kind>();
    front.plans.stages = document["plans"]["stages"].list(read_stage);

    const bool states_error = document.has("absolute_error");
    if (states_error) front.absolute_error = document["absolute_error"].number();

    io::check_structure(front);
    return {std::move(front), std::string(document["checksum"].text()),
            document.optional_text("time_unit"), document.optional_text("resource_unit"),
            states_error};
}

void check_format_and_version(const std::string& name, dom::element document) {
    std::string_view format;
    if (document["format"].get(format) != simdjson::SUCCESS || format != io::front_format) {
        throw InputError(fmt::format(
            "{}: this is {} a saved front; `ingot front JOBS --output FILE.json` writes one", name,
            format == io::plan_format ? "a plan, not" : "not"));
    }
    double version = 0;
    if (document["version"].get(version) != simdjson::SUCCESS || version < 1) {
        throw InputError(name + ": the saved front has no valid \"version\"");
    }
    if (version > io::format_version) {
        throw InputError(fmt::format(
            "{}: the saved front has version {}, and this Ingot reads up to version {}; "
            "use a newer Ingot",
            name, version, io::format_version));
    }
}

/// PowerShell saves redirected output as UTF-16. A wrong guess at a code page fails the checksum.
std::string text_of(Source source) {
    const std::string name = source.name;
    try {
        return io::decode(std::move(source)).text;
    } catch (const InputError&) {
        throw InputError(name + ": this is not valid text; it may have been cut short or damaged");
    }
}

/// The result points into `parser`.
dom::element parse_json(dom::parser& parser, Source source) {
    const std::string name = source.name;
    std::string text = text_of(std::move(source));
    dom::element document;
    auto error = parser.parse(text).get(document);
    if (error == simdjson::NUMBER_ERROR) {
        text = io::with_long_integers_as_reals(text);
        error = parser.parse(text).get(document);
    }
    if (error == simdjson::MEMALLOC) throw std::bad_alloc();
    if (error != simdjson::SUCCESS) {
        throw InputError(fmt::format("{}: this is not valid JSON; it may have been cut short. {}",
                                     name, simdjson::error_message(error)));
    }
    return document;
}

[[noreturn]] void refuse_damage(const std::string& name, std::string_view cause) {
    std::string shown;
    // The cause may quote a job's name, and has one line for each fault.
    for (const char byte : cause) shown += byte == '\n' ? "\n" : io::printable({&byte, 1});
    throw InputError(fmt::format(
        "{}: the saved front is damaged or was edited: {}\nCompute it again with `ingot front`.",
        name, shown));
}

}  // namespace

io::UnverifiedFront io::parse_front(Source source) {
    const std::string name = source.name;
    dom::parser parser;
    const dom::element document = parse_json(parser, std::move(source));
    check_format_and_version(name, document);
    try {
        return read_version_1({document, "the document"});
    } catch (const InputError& fault) {
        refuse_damage(name, fault.what());
    }
}

Front read_front(Source source) {
    Labels unused;
    return read_front(std::move(source), unused);
}

Front read_front(Source source, Labels& labels) {
    const std::string name = source.name;
    io::UnverifiedFront saved = io::parse_front(std::move(source));
    if (saved.checksum != io::checksum(saved.front)) {
        refuse_damage(name, "its content does not match its checksum");
    }
    try {
        if (!saved.states_error) io::allow_for_unstated_error(saved.front);
    } catch (const InputError& fault) {
        refuse_damage(name, fault.what());
    }
    labels.time_unit = std::move(saved.time_unit);
    labels.resource_unit = std::move(saved.resource_unit);
    return std::move(saved.front);
}

}  // namespace ingot
