// How the C++ wrapper reports failure.
#ifndef CROWDCORE_STATUS_HPP
#define CROWDCORE_STATUS_HPP

#include <stdexcept>

#include "base.h"

namespace crowdcore {

// What Status::or_throw throws.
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

    [[nodiscard]] bool ok() const noexcept { return code_ == CC_OK; }

    [[nodiscard]] cc_status code() const noexcept { return code_; }

    // The argument at fault and the cause. Read it on the same thread, before that thread's next failure.
    [[nodiscard]] const char* message() const noexcept { return ok() ? "" : cc_last_error(); }

#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
    void or_throw() const {
        if (!ok()) {
            throw Error(code_, message());
        }
    }
#endif

   private:
    cc_status code_;
};

}  // namespace crowdcore

#endif
