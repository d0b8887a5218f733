#pragma once

#include <cstddef>
#include <tuple>
#include <type_traits>
#include <utility>

// A structured binding of a plain struct must name every member, so it stops compiling when a later
// release adds one. The small rows that programs unpack therefore say which members a binding gets.

namespace ingot {

/// Is specialised with `members`, a tuple of pointers to those.
template <class Row>
struct Unpacking {};

template <class Row>
concept Unpackable = requires { Unpacking<Row>::members; };

template <std::size_t Place, class Row>
    requires Unpackable<std::remove_cvref_t<Row>>
constexpr auto&& get(Row&& row) {
    return std::forward<Row>(row).*std::get<Place>(Unpacking<std::remove_cvref_t<Row>>::members);
}

}  // namespace ingot

template <ingot::Unpackable Row>
struct std::tuple_size<Row> : tuple_size<decltype(ingot::Unpacking<Row>::members)> {};

template <std::size_t Place, ingot::Unpackable Row>
struct std::tuple_element<Place, Row> {
    using type = remove_reference_t<decltype(ingot::get<Place>(declval<Row&>()))>;
};
