// Typed fields: which of the host's types may hold each, and the values that spawn and write take.
#ifndef CROWDCORE_FIELD_HPP
#define CROWDCORE_FIELD_HPP

#include <cstring>

#include "c_calls.hpp"
#include "enums.hpp"
#include "handles.hpp"
#include "places.hpp"

namespace crowdcore {

namespace detail {

template <typename Number>
inline constexpr cc_type real_type = std::is_same_v<Number, double>  ? CC_F64
                                     : std::is_same_v<Number, float> ? CC_F32
                                                                     : 0;

// How a host's item holds a field's value: as which numbers, or 0 if it cannot; and how far into the item they begin.
template <cc_type numbers, size_t bytes_before = 0>
struct HeldAs {
    static constexpr cc_type type = numbers;
    static constexpr size_t offset = bytes_before;
};

template <typename Value, typename Item, typename = void>
struct Holding : HeldAs<0> {};

template <typename Value>
struct Holding<Value, Value, std::enable_if_t<std::is_integral_v<Value> || std::is_enum_v<Value>>>
    : HeldAs<sizeof(Value) == sizeof(uint64_t) ? CC_U64 : CC_I32> {};

template <typename Number>
struct Holding<double, Number> : HeldAs<real_type<Number>> {};

template <typename Number>
struct Holding<Vec2, std::array<Number, 2>> : HeldAs<real_type<Number>> {};

template <typename Number>
struct Holding<Vec2, Number[2]> : HeldAs<real_type<Number>> {};

// Any plain struct whose x is followed by its y.
template <typename Item>
struct Holding<
    Vec2, Item,
    std::enable_if_t<std::is_standard_layout_v<Item> && std::is_same_v<decltype(Item::x), decltype(Item::y)>>>
    : HeldAs<offsetof(Item, y) == offsetof(Item, x) + sizeof(Item::x) ? real_type<decltype(Item::x)> : 0,
             offsetof(Item, x)> {};

template <typename Value, typename Item>
inline constexpr bool holds = Holding<Value, std::remove_const_t<Item>>::type != 0;

template <typename Range>
auto strided(Range& range) noexcept -> Strided<ItemOf<Range>> {
    return {std::data(range), static_cast<size_t>(std::size(range)), sizeof(ItemOf<Range>)};
}

template <typename Item>
Strided<Item> strided(Strided<Item> items) noexcept {
    return items;
}

// Of a contiguous range, or of a Strided.
template <typename Items>
using StridedItem = std::remove_pointer_t<decltype(strided(std::declval<Items&>()).first)>;

// Where the first item's numbers begin.
template <typename Value, typename Item>
auto* numbers_in(Item* first) noexcept {
    using Byte = std::conditional_t<std::is_const_v<Item>, const char, char>;
    constexpr size_t offset = Holding<Value, std::remove_const_t<Item>>::offset;
    return first == nullptr ? nullptr : reinterpret_cast<Byte*>(first) + offset;
}

}  // namespace detail

template <typename Value>
class Field;

// One field's values for a batch: field::speed(1.2) has a copy of one for all, and field::speed(speeds) is a view of
// one for each.
class Values {
   public:
    [[nodiscard]] bool is_one_for_all() const noexcept { return c_.stride == CC_SAME; }

    // 1 if it is one for all.
    [[nodiscard]] size_t count() const noexcept { return count_; }

    // It may point into this object.
    [[nodiscard]] cc_values to_c() const noexcept {
        return {c_.field, c_.type, is_one_for_all() ? one_ : c_.data, c_.stride};
    }

   private:
    template <typename Value>
    friend class Field;

    Values(const cc_values& c, size_t count) noexcept : c_(c), count_(count) {}

    cc_values c_;
    size_t count_;
    alignas(double) unsigned char one_[sizeof(Vec2)] = {};
};

// A field that World::read takes. Its value is a double, a Vec2, an integer, a handle or an enumerator.
template <typename Value>
class ReadOnlyField {
   public:
    explicit constexpr ReadOnlyField(cc_field id) noexcept : id_(id) {}

    [[nodiscard]] constexpr cc_field id() const noexcept { return id_; }

   private:
    cc_field id_;
};

// One that may also be written: call it with the values.
template <typename Value>
class Field : public ReadOnlyField<Value> {
   public:
    using ReadOnlyField<Value>::ReadOnlyField;

    Values operator()(const Value& one) const noexcept { return same(one); }

    // Such as a float, or the host's own vector type.
    template <typename Item, detail::If<detail::holds<Value, Item>> = 0>
    Values operator()(const Item& one) const noexcept {
        return same(one);
    }

    // It would lose its fraction.
    template <typename Real, detail::If<std::is_floating_point_v<Real> && std::is_integral_v<Value>> = 0>
    Values operator()(Real) const = delete;

    template <typename Items, detail::If<detail::holds<Value, detail::StridedItem<const Items>>> = 0>
    Values operator()(const Items& each) const noexcept {
        const auto items = detail::strided(each);
        using Held = detail::Holding<Value, std::remove_const_t<detail::StridedItem<const Items>>>;
        // A stride must not pass for CC_SAME, which stands for the copy in a Values.
        const size_t stride = items.stride == CC_SAME ? CC_SAME - 1 : items.stride;
        return {{this->id(), Held::type, detail::numbers_in<Value>(items.first), stride}, items.count};
    }

   private:
    template <typename Item>
    Values same(const Item& one) const noexcept {
        constexpr cc_type type = detail::Holding<Value, Item>::type;
        Values values({this->id(), type, nullptr, CC_SAME}, 1);
        std::memcpy(values.one_, detail::numbers_in<Value>(&one), type == CC_F32 ? sizeof(Value) / 2 : sizeof(Value));
        return values;
    }
};

// How a field's value is chosen for each agent, by World::draw or by a source. places.h has the meaning.
using FieldDraw = cc_field_draw;

namespace draw {

template <typename Value>
using IfDrawable = detail::If<std::is_same_v<Value, double> || sizeof(Value) == sizeof(int32_t)>;

template <typename Value, IfDrawable<Value> = 0>
constexpr FieldDraw constant(Field<Value> field, std::common_type_t<Value> value) noexcept {
    return {field.id(), CC_DRAW_CONSTANT, static_cast<double>(value), 0, 0, 0};
}

// For the slice of the population between two shares, from 0 to 1.
template <typename Value, IfDrawable<Value> = 0>
constexpr FieldDraw segment(Field<Value> field, std::common_type_t<Value> value, double from, double to) noexcept {
    return {field.id(), CC_DRAW_SEGMENT, static_cast<double>(value), 0, from, to};
}

template <typename Value, IfDrawable<Value> = 0, detail::If<std::is_arithmetic_v<Value>> = 0>
constexpr FieldDraw uniform(Field<Value> field, double least, double most) noexcept {
    return {field.id(), CC_DRAW_UNIFORM, 0, 0, least, most};
}

template <typename Value, IfDrawable<Value> = 0, detail::If<std::is_arithmetic_v<Value>> = 0>
constexpr FieldDraw normal(Field<Value> field, double mean, double deviation, double least, double most) noexcept {
    return {field.id(), CC_DRAW_NORMAL, mean, deviation, least, most};
}

}  // namespace draw

}  // namespace crowdcore

#endif
