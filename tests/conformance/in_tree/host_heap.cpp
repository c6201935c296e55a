// Replaces the program's operator new, to count what the wrapper allocates.
#include "host_heap.hpp"

#include <atomic>
#include <cstdlib>
#include <new>

namespace {

std::atomic<size_t> blocks{0};

}  // namespace

size_t host_allocations() { return blocks; }

void* operator new(size_t size) {
    blocks++;
    if (void* block = std::malloc(size == 0 ? 1 : size)) {
        return block;
    }
    throw std::bad_alloc();
}

void operator delete(void* block) noexcept { std::free(block); }

void operator delete(void* block, size_t) noexcept { std::free(block); }
