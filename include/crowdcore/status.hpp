// How the C++ wrapper reports failure.
#ifndef CROWDCORE_STATUS_HPP
#define CROWDCORE_STATUS_HPP

#include <stdexcept>
#include <utility>

#include "base.h"

#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
#define CC_HAS_EXCEPTIONS 1
#else
#define CC_HAS_EXCEPTIONS 0
#endif

namespace crowdcore {

// What or_throw throws.
class Error : public std::runtime_error {
   public:
    Error(cc_status code, const char* message) : std::runtime_error(message), code_(code) {}

    [[nodiscard]] cc_status code() const noexcept { return code_; }

   private:
    cc_status code_;
};

// The outcome of a call. One that failed has changed nothing.
class [[nodiscard]] Status {
   public:
    explicit Status(cc_status code) noexcept : code_(code) {}

    // A refusal that never reached the library. The message must be a literal.
    static Status invalid(const char* message) noexcept {
        Status status(CC_ERROR_INVALID_ARGUMENT);
        status.own_message_ = message;
        return status;
    }

    [[nodiscard]] bool ok() const noexcept { return code_ == CC_OK; }

    explicit operator bool() const noexcept { return ok(); }

    [[nodiscard]] cc_status code() const noexcept { return code_; }

    // Such as "CC_ERROR_OFF_FLOOR".
    [[nodiscard]] const char* name() const noexcept { return cc_status_name(code_); }

    // The argument at fault and the cause. Read it before this thread's next call of the library.
    [[nodiscard]] const char* message() const noexcept {
        return ok() ? "" : own_message_ != nullptr ? own_message_ : cc_last_error();
    }

#if CC_HAS_EXCEPTIONS
    void or_throw() const {
        if (!ok()) {
            throw Error(code_, message());
        }
    }
#endif

   private:
    cc_status code_;
    const char* own_message_ = nullptr;
};

// A status, with a value if it is ok. Otherwise the value is empty: a null handle, no items, or a world that refuses
// every call.
template <typename Value>
class [[nodiscard]] Result : public Status {
   public:
    Result(Status failure) : Status(failure), value_() {}

    Result(Status status, Value value) : Status(status), value_(status.ok() ? std::move(value) : Value()) {}

    // It would pass for a success, and have no value.
    template <typename Other>
    Result(const Result<Other>&) = delete;

    // To hand a failure on as a result of another type.
    Status status() const noexcept { return *this; }

    Value& operator*() & noexcept { return value_; }
    const Value& operator*() const& noexcept { return value_; }
    Value operator*() && { return std::move(value_); }  // by value, so that a range-for may take it

    Value* operator->() noexcept { return &value_; }
    const Value* operator->() const noexcept { return &value_; }

    [[nodiscard]] Value value_or(Value other) const& { return ok() ? value_ : std::move(other); }
    [[nodiscard]] Value value_or(Value other) && { return std::move(ok() ? value_ : other); }

#if CC_HAS_EXCEPTIONS
    const Value& or_throw() const& {
        Status::or_throw();
        return value_;
    }

    Value or_throw() && {
        Status::or_throw();
        return std::move(value_);
    }
#endif

   private:
    Value value_;
};

}  // namespace crowdcore

#endif
