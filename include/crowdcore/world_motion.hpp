// A World's motion graphs, and arriving on a mark on time: motion.h.
#ifndef CROWDCORE_WORLD_MOTION_HPP
#define CROWDCORE_WORLD_MOTION_HPP

#include "field.hpp"

namespace crowdcore {

struct GraphClip {
    using Layout = cc_graph_clip;

    Clip clip = {};
    const char* label = nullptr;
    const char* from = nullptr;
    const char* to = nullptr;
};

struct TimeWindow {
    double earliest;
    double latest;
};

// Whatever is left out is free.
struct Constraint {
    std::optional<Place> position = {};
    std::optional<double> heading = {};
    std::optional<TimeWindow> time = {};
    Agent after = {};
    double stay = 0;
    const char* pose = nullptr;
    const char* label = nullptr;
};

struct MotionDef {
    int32_t max_rounds = 1000;
    double tolerance = 0.02;
    bool holds = true;
};

namespace detail {

template <typename World>
class MotionCalls {
   public:
    Result<Graph> add_graph(Text name, Span<const GraphClip> clips, double tolerance = 0) {
        return produce<Graph>(cc_graph_add, world(), name.c_str(), to_c(clips.data()), clips.size(), tolerance);
    }

    Status request_motion(Agent agent, Span<const Constraint> constraints, const MotionDef& def = {}) {
        cc_constraint given[64];
        if (constraints.size() > std::size(given)) {
            return Status::invalid("there are more than 64 constraints");
        }
        for (size_t nth = 0; nth < constraints.size(); nth++) {
            given[nth] = convert(constraints[nth]);
        }
        const cc_motion_def c = {sizeof c, def.max_rounds, def.tolerance, def.holds};
        return Status(
            cc_motion_request(world(), raw(agent), constraints.empty() ? nullptr : given, constraints.size(), &c));
    }

    Status cancel_motions(Span<const Agent> agents) {
        return Status(cc_motions_cancel(world(), to_c(agents.data()), agents.size()));
    }

    Status set_synthesis_budget(int32_t variants) { return Status(cc_world_set_synthesis_budget(world(), variants)); }

   private:
    cc_world* world() const noexcept { return static_cast<const World*>(this)->get(); }

    static cc_constraint convert(const Constraint& given) noexcept {
        const cc_constraint usual = cc_default_constraint();
        const Place place = given.position.value_or(Place(0, 0));
        const TimeWindow time = given.time.value_or(TimeWindow{usual.earliest, usual.latest});
        return {sizeof usual,
                given.position ? place.dimensions() : 0,
                place.numbers()[0],
                place.numbers()[1],
                place.numbers()[2],
                given.heading.has_value(),
                given.time.has_value(),
                given.heading.value_or(0),
                time.earliest,
                time.latest,
                raw(given.after),
                given.stay,
                given.pose,
                given.label};
    }
};

}  // namespace detail

}  // namespace crowdcore

#endif
