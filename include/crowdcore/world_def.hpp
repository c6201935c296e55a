// What a world is made with, and how the host's callbacks reach C: world.h.
#ifndef CROWDCORE_WORLD_DEF_HPP
#define CROWDCORE_WORLD_DEF_HPP

#include <functional>
#include <memory>

#include "enums.hpp"

namespace crowdcore {

// Work for the host's job system: call it once with each index below count(), on any threads and in any order.
class Tasks {
   public:
    Tasks(cc_task_fn task, void* context, int32_t count) noexcept : task_(task), context_(context), count_(count) {}

    [[nodiscard]] int32_t count() const noexcept { return count_; }

    void operator()(int32_t index) const noexcept { task_(context_, index); }

   private:
    cc_task_fn task_;
    void* context_;
    int32_t count_;
};

// The world keeps copies of the callbacks. An exception cannot pass through the engine, so one that leaves a callback
// ends the program.
struct WorldDef {
    int32_t workers = 1;
    double time_step = 0.1;
    uint64_t seed = 0;
    std::function<void(Tasks)> run_tasks = {};  // it returns when all have; empty for the built-in pool
    std::function<void(LogLevel, const char*)> log = {};
};

namespace detail {

// It points to the def, which must outlive the world.
inline cc_world_def world_def(WorldDef& def) noexcept {
    const cc_run_tasks_fn run_tasks = [](void* user, cc_task_fn task, void* context, int32_t count) noexcept {
        static_cast<WorldDef*>(user)->run_tasks(Tasks(task, context, count));
    };
    const cc_log_fn log = [](void* user, cc_log_level level, const char* message) noexcept {
        static_cast<WorldDef*>(user)->log(LogLevel{level}, message);
    };
    return {sizeof(cc_world_def),    def.workers, def.time_step, def.seed, def.run_tasks ? run_tasks : nullptr, &def,
            def.log ? log : nullptr, &def};
}

}  // namespace detail

}  // namespace crowdcore

#endif
