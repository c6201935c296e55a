// How the wrapper calls C: the types that stand for each other, and the ways in which results come back.
#ifndef CROWDCORE_C_CALLS_HPP
#define CROWDCORE_C_CALLS_HPP

#include <string>
#include <vector>

#include "span.hpp"
#include "status.hpp"

namespace crowdcore {

// The C value of a handle, a number or an enumerator.
template <typename Enum, detail::If<std::is_enum_v<Enum>> = 0>
constexpr std::underlying_type_t<Enum> raw(Enum value) noexcept {
    return static_cast<std::underlying_type_t<Enum>>(value);
}

namespace detail {

// What C calls a type: an enumeration's integer, the `Layout` that a struct names, or the type itself.
template <typename Item, typename = void>
struct InC {
    using Type = Item;
};

template <typename Item>
struct InC<Item, std::enable_if_t<std::is_enum_v<Item>>> {
    using Type = std::underlying_type_t<Item>;
};

template <typename Item>
struct InC<Item, std::void_t<typename Item::Layout>> {
    using Type = typename Item::Layout;
    static_assert(sizeof(Type) == sizeof(Item), "the C struct has changed");
};

template <typename Item>
auto* to_c(Item* items) noexcept {
    using Type = typename InC<std::remove_const_t<Item>>::Type;
    return reinterpret_cast<std::conditional_t<std::is_const_v<Item>, const Type, Type>*>(items);
}

// For a call whose last argument points to its result.
template <typename Value, typename Call, typename... Arguments>
Result<Value> produce(Call call, Arguments... arguments) {
    Value value{};
    const Status status(call(arguments..., to_c(&value)));
    return {status, value};
}

// The same for a struct that begins with its size.
template <typename Info, typename Call, typename... Arguments>
Result<Info> produce_sized(Call call, Arguments... arguments) {
    Info info{};
    info.size = sizeof info;
    const Status status(call(arguments..., &info));
    return {status, info};
}

// For a call whose last argument is room for a known number of items.
template <typename Item, typename Call>
Status fill_exactly(Buffer<Item> out, size_t count, Call call) {
    const Status status(call(out.resize(count > out.size() ? count : out.size())));
    out.resize(status.ok() ? count : out.size());
    return status;
}

// For a call that ends in (out, capacity, out_count), and that gives its count cheaply.
template <typename Item, typename Call, typename... Arguments>
Status fill(Buffer<Item> out, Call call, Arguments... arguments) {
    size_t count = 0;
    const Status status(call(arguments..., nullptr, size_t{0}, &count));
    return !status ? status : fill_exactly(out, count, [&](Item* items) {
        return call(arguments..., count == 0 ? nullptr : to_c(items), count, &count);
    });
}

// For one whose count costs as much as its items. It is made once if they fit the capacity, and otherwise twice.
template <typename Item, typename Call, typename... Arguments>
Status fill_at_once(Buffer<Item> out, Call call, Arguments... arguments) {
    const size_t room = out.capacity();
    size_t count = 0;
    cc_status code = call(arguments..., room == 0 ? nullptr : to_c(out.resize(room)), room, &count);
    if (count > room && (code == CC_OK || code == CC_ERROR_BUFFER_TOO_SMALL)) {
        const size_t needed = count;
        code = call(arguments..., to_c(out.resize(needed)), needed, &count);
    }
    out.resize(code == CC_OK ? count : out.size());
    return Status(code);
}

template <typename Item, typename Call, typename... Arguments>
Result<std::vector<Item>> list(Call call, Arguments... arguments) {
    std::vector<Item> items;
    const Status status = detail::fill<Item>(items, call, arguments...);
    return {status, std::move(items)};
}

// For a call whose count includes a closing zero.
template <typename Call, typename... Arguments>
Result<std::string> text(Call call, Arguments... arguments) {
    const Result<std::vector<char>> characters = list<char>(call, arguments...);
    return {characters, characters->empty() ? "" : characters->data()};
}

}  // namespace detail

}  // namespace crowdcore

#endif
