// Awkward but lawful hosts, which must not change a result.
#pragma once

#include <crowdcore/crowdcore.h>

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <random>
#include <thread>
#include <vector>

#if defined(__x86_64__) || defined(_M_X64)
#include <xmmintrin.h>

inline uint64_t float_mode() { return _mm_getcsr() & ~0x3FU; }  // without the sticky flags
inline void set_float_mode(uint64_t mode) { _mm_setcsr(static_cast<uint32_t>(mode)); }
constexpr uint64_t flush_and_round_down = 0x8040U | 0x2000U;
#else
inline uint64_t float_mode() {
    uint64_t mode = 0;
    __asm__ volatile("mrs %0, fpcr" : "=r"(mode));
    return mode;
}
inline void set_float_mode(uint64_t mode) { __asm__ volatile("msr fpcr, %0" : : "r"(mode)); }
constexpr uint64_t flush_and_round_down = (1U << 24U) | (2U << 22U);
#endif

// While it lives, this thread flushes denormals to zero and rounds down.
class OddFloatMode {
   public:
    OddFloatMode() { set_float_mode(saved_ | flush_and_round_down); }
    OddFloatMode(const OddFloatMode&) = delete;
    OddFloatMode& operator=(const OddFloatMode&) = delete;
    ~OddFloatMode() { set_float_mode(saved_); }

   private:
    uint64_t saved_ = float_mode();
};

// A job system that starts its tasks in shuffled order, each on a new thread in the odd mode.
struct ShuffledJobs {
    void serve(cc_world_def& def) {
        def.run_tasks = [](void* user, cc_task_fn task, void* context, int32_t count) {
            static_cast<ShuffledJobs*>(user)->run(count, [=](int32_t index) { task(context, index); });
        };
        def.run_tasks_user = this;
    }

    template <typename Task>
    void run(int32_t count, Task task) {
        std::vector<int32_t> order(static_cast<size_t>(count));
        std::iota(order.begin(), order.end(), 0);
        std::shuffle(order.begin(), order.end(), random);
        std::vector<std::thread> threads;
        threads.reserve(order.size());
        for (const int32_t index : order) {
            threads.emplace_back([=] {
                const OddFloatMode mode;
                task(index);
            });
        }
        for (std::thread& thread : threads) {
            thread.join();
        }
        tasks_run += count;
    }

    std::mt19937 random{7};
    int64_t tasks_run = 0;
};
