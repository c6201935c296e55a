#include "ledger.hpp"

#include <crowdcore/crowdcore.h>

#include <algorithm>
#include <atomic>
#include <iterator>
#include <string_view>
#include <utility>

namespace {

constexpr std::string_view names[] = {
#include "function_names.inc"
};

struct Entry {
    std::atomic<bool> has_succeeded, has_refused;
};

Entry entries[std::size(names)];
thread_local const char* last_refuser = nullptr;

Entry& entry_of(std::string_view name) { return entries[std::find(std::begin(names), std::end(names), name) - names]; }

void note_infallible(const char* name) { entry_of(name).has_succeeded = entry_of(name).has_refused = true; }

}  // namespace

#define CC_FUNCTION(name, parameters, arguments) \
    cc_status counted_##name parameters {        \
        static Entry& entry = entry_of(#name);   \
        const cc_status status = name arguments; \
        if (status == CC_OK) {                   \
            entry.has_succeeded = true;          \
        } else {                                 \
            last_refuser = #name;                \
        }                                        \
        return status;                           \
    }
#include "functions.inc"
#undef CC_FUNCTION

uint32_t counted_cc_version() {
    note_infallible("cc_version");
    return cc_version();
}

const char* counted_cc_last_error() {
    note_infallible("cc_last_error");
    return cc_last_error();
}

const char* counted_cc_status_name(cc_status status) {
    note_infallible("cc_status_name");
    return cc_status_name(status);
}

size_t ledger::function_count() { return std::size(names); }

const char* ledger::take_last_refuser() { return std::exchange(last_refuser, nullptr); }

void ledger::credit_refusal(const char* function) { entry_of(function).has_refused = true; }

std::vector<std::string> ledger::gaps() {
    std::vector<std::string> lines;
    for (const std::string_view name : names) {
        if (!entry_of(name).has_succeeded) {
            lines.push_back(std::string(name) + " never succeeded");
        }
        if (!entry_of(name).has_refused) {
            lines.push_back(std::string(name) + " has no test of a refusal");
        }
    }
    return lines;
}
