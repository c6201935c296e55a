// A World as lines for the host to draw: debug.h.
#ifndef CROWDCORE_WORLD_DEBUG_HPP
#define CROWDCORE_WORLD_DEBUG_HPP

#include "field.hpp"

namespace crowdcore {

struct DebugLine {
    using Layout = cc_debug_line;

    Point from;
    Point to;
    Agent agent;
    uint32_t kind;
    uint32_t color;
};

namespace detail {

template <typename World>
class DebugCalls {
   public:
    Status debug_watch(Span<const Agent> agents) {
        return Status(cc_debug_watch(world(), to_c(agents.data()), agents.size()));
    }

    // `what` is bits of crowdcore::debug. It draws every agent.
    Status debug_draw(uint32_t what, Buffer<DebugLine> out) const {
        return fill_at_once(out, cc_debug_draw, world(), what, nullptr, size_t{0});
    }

    // Only these agents; so with an empty list, none.
    Status debug_draw(uint32_t what, Span<const Agent> agents, Buffer<DebugLine> out) const {
        const Agent not_null{};
        return fill_at_once(out, cc_debug_draw, world(), what, to_c(agents.empty() ? &not_null : agents.data()),
                            agents.size());
    }

   private:
    cc_world* world() const noexcept { return static_cast<const World*>(this)->get(); }
};

}  // namespace detail

}  // namespace crowdcore

#endif
