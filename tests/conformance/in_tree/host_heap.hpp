#pragma once

#include <cstddef>

// Calls of operator new so far.
size_t host_allocations();
