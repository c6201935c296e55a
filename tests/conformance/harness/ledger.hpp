// Which exported functions this run has exercised. Every call that a test makes passes through here.
#pragma once

#include <string>
#include <vector>

namespace ledger {

size_t function_count();

// The function that last refused a call on this thread, or null; and forgets it.
const char* take_last_refuser();

// A test has checked the status, the message and the world after a refusal by this function.
void credit_refusal(const char* function);

// A line for each function that never succeeded, and for each that can fail and has no refusal to its credit.
std::vector<std::string> gaps();

}  // namespace ledger
