// Views of the host's own memory. None keeps it alive, so they are for passing and not for keeping.
#ifndef CROWDCORE_SPAN_HPP
#define CROWDCORE_SPAN_HPP

#include <cstddef>
#include <initializer_list>
#include <iterator>
#include <string>
#include <type_traits>

namespace crowdcore {

namespace detail {

template <bool condition>
using If = std::enable_if_t<condition, int>;

template <typename Range>
using ItemOf = std::remove_pointer_t<decltype(std::data(std::declval<Range&>()))>;

template <typename Item>
inline constexpr bool is_byte =
    std::is_same_v<Item, std::byte> || std::is_same_v<Item, char> || std::is_same_v<Item, unsigned char>;

// The same type, or any kind of byte as std::byte; and constness is kept.
template <typename From, typename To>
inline constexpr bool is_viewable = (std::is_same_v<std::remove_const_t<From>, std::remove_const_t<To>> ||
                                     (is_byte<std::remove_const_t<From>> &&
                                      std::is_same_v<std::remove_const_t<To>, std::byte>)) &&
                                    (std::is_const_v<To> || !std::is_const_v<From>);

template <typename Container, typename = void>
inline constexpr bool is_resizable = false;

template <typename Container>
inline constexpr bool is_resizable<Container, decltype(std::declval<Container&>().resize(0))> = true;

}  // namespace detail

// Items in a row: a vector, an array, a std::span, a list in braces, or a single item.
template <typename Item>
class Span {
   public:
    constexpr Span() noexcept = default;

    template <typename From, detail::If<detail::is_viewable<From, Item>> = 0>
    Span(From* data, size_t size) noexcept : data_(reinterpret_cast<Item*>(data)), size_(size) {}

    template <typename Range, detail::If<detail::is_viewable<detail::ItemOf<Range>, Item>> = 0>
    Span(Range&& range) noexcept  // NOLINT(bugprone-forwarding-reference-overload): it copies a Span too
        : Span(std::data(range), static_cast<size_t>(std::size(range))) {}

    template <typename One, detail::If<std::is_same_v<One, Item>> = 0>
    constexpr Span(One& one) noexcept : data_(&one), size_(1) {}

    template <typename One, detail::If<std::is_same_v<const One, Item>> = 0>
    constexpr Span(const One& one) noexcept : data_(&one), size_(1) {}

    template <typename Same = Item, detail::If<std::is_const_v<Same>> = 0>
    constexpr Span(std::initializer_list<std::remove_const_t<Item>> list) noexcept
        : data_(std::data(list)), size_(list.size()) {}

    [[nodiscard]] constexpr Item* data() const noexcept { return data_; }
    [[nodiscard]] constexpr size_t size() const noexcept { return size_; }
    [[nodiscard]] constexpr bool empty() const noexcept { return size_ == 0; }
    [[nodiscard]] constexpr Item* begin() const noexcept { return data_; }
    [[nodiscard]] constexpr Item* end() const noexcept { return data_ + size_; }
    constexpr Item& operator[](size_t index) const noexcept { return data_[index]; }

    // Up to `count` items from `start`, as far as there are any.
    [[nodiscard]] Span slice(size_t start, size_t count) const noexcept {
        return start >= size_ ? Span() : Span(data_ + start, count < size_ - start ? count : size_ - start);
    }

   private:
    Item* data_ = nullptr;
    size_t size_ = 0;
};

template <typename Range>
Span(Range&&) -> Span<detail::ItemOf<Range>>;

template <typename Item>
Span(Item*, size_t) -> Span<Item>;

// Items that lie a fixed number of bytes apart.
template <typename Item>
struct Strided {
    Item* first;
    size_t count;
    size_t stride;
};

// One member of each of the host's structs: member(actors, &Actor::position).
template <typename Range, typename Member, typename Struct>
auto member(Range&& structs, Member Struct::*which) noexcept {
    using Item = std::conditional_t<std::is_const_v<detail::ItemOf<Range>>, const Member, Member>;
    const auto count = static_cast<size_t>(std::size(structs));
    return Strided<Item>{count == 0 ? nullptr : &(std::data(structs)->*which), count, sizeof(detail::ItemOf<Range>)};
}

// Where a call puts a list: a vector with any allocator, or another container with data, size, capacity and resize.
// The call sets its size, and allocates only to outgrow its capacity. A call that fails leaves it as it was.
template <typename Item>
class Buffer {
   public:
    template <typename Container,
              detail::If<detail::is_resizable<Container> && detail::is_viewable<detail::ItemOf<Container>, Item>> = 0>
    Buffer(Container& container) noexcept
        : container_(&container),
          size_(static_cast<size_t>(container.size())),
          capacity_(static_cast<size_t>(container.capacity())),
          resize_([](void* erased, size_t size) {
              auto& items = *static_cast<Container*>(erased);
              items.resize(size);
              return reinterpret_cast<Item*>(items.data());
          }) {}

    // As the call found them.
    [[nodiscard]] size_t size() const noexcept { return size_; }
    [[nodiscard]] size_t capacity() const noexcept { return capacity_; }

    Item* resize(size_t size) const { return resize_(container_, size); }

   private:
    void* container_;
    size_t size_, capacity_;
    Item* (*resize_)(void*, size_t);
};

// UTF-8 that ends in a zero.
class Text {
   public:
    constexpr Text(const char* text = nullptr) noexcept : text_(text) {}
    Text(const std::string& text) noexcept : text_(text.c_str()) {}

    [[nodiscard]] constexpr const char* c_str() const noexcept { return text_; }

   private:
    const char* text_;
};

}  // namespace crowdcore

#endif
