// A World's clock, schedules and tasks: routines.h.
#ifndef CROWDCORE_WORLD_ROUTINES_HPP
#define CROWDCORE_WORLD_ROUTINES_HPP

#include "field.hpp"

namespace crowdcore {

struct Clock {
    double time;
    double speed;
};

struct AppointmentDef {
    Action action = {};
    Agent agent = {};
    PopulationClass population_class = {};
    Team team = {};
    double start = 0;
    double duration = 0;
    double spread = 30;
    int32_t days = 0;
    Zone zone = {};
    int32_t priority = 0;
    bool is_departure = false;
};

struct OrderDef {
    int32_t priority = 70;
    Zone zone = {};
    Object object = {};
    Agent partner = {};
};

struct Task {
    using Layout = cc_task;

    Action action;
    Motive motive;
    TaskState state;
    int32_t priority;
    uint64_t source;
    uint64_t subject;
};

namespace detail {

template <typename World>
class RoutineCalls {
   public:
    Status set_clock(double time, double speed = 1) { return Status(cc_clock_set(world(), time, speed)); }

    Result<Clock> clock() const {
        Clock now{};
        const Status status(cc_clock_get(world(), &now.time, &now.speed));
        return {status, now};
    }

    Result<Appointment> add_appointment(const AppointmentDef& def) {
        const cc_appointment_def c = {sizeof c,      raw(def.action), raw(def.agent), raw(def.population_class),
                                      raw(def.team), def.start,       def.duration,   def.spread,
                                      def.days,      raw(def.zone),   def.priority,   def.is_departure};
        return produce<Appointment>(cc_appointment_add, world(), &c);
    }

    Status remove_appointment(Appointment which) { return Status(cc_appointment_remove(world(), raw(which))); }

    Result<AppointmentDef> appointment(Appointment which) const {
        const auto c = produce_sized<cc_appointment_def>(cc_appointment_get, world(), raw(which));
        return {c,
                {Action{c->action}, Agent{c->agent}, PopulationClass{c->population_class}, Team{c->team}, c->start,
                 c->duration, c->spread, c->days, Zone{c->zone}, c->priority, c->is_departure != 0}};
    }

    Result<std::vector<Appointment>> appointments() const { return list<Appointment>(cc_appointments_list, world()); }

    Status order(Span<const Agent> agents, Action action, const OrderDef& def = {}) {
        const cc_order_def c = {sizeof c, raw(action), def.priority, raw(def.zone), raw(def.object), raw(def.partner)};
        return Status(cc_agents_order(world(), to_c(agents.data()), agents.size(), &c));
    }

    Status finish_actions(Span<const Agent> agents) {
        return Status(cc_agents_finish_actions(world(), to_c(agents.data()), agents.size()));
    }

    Status cancel_tasks(Span<const Agent> agents) {
        return Status(cc_agents_cancel_tasks(world(), to_c(agents.data()), agents.size()));
    }

    Status settle(Span<const Agent> agents) {
        return Status(cc_agents_settle(world(), to_c(agents.data()), agents.size()));
    }

    Status tasks(Agent agent, Buffer<Task> out) const { return detail::fill(out, cc_agent_tasks, world(), raw(agent)); }

    Result<std::vector<Task>> tasks(Agent agent) const { return list<Task>(cc_agent_tasks, world(), raw(agent)); }

    Result<std::string> explain(Agent agent) const { return text(cc_agent_explain, world(), raw(agent)); }

   private:
    cc_world* world() const noexcept { return static_cast<const World*>(this)->get(); }
};

}  // namespace detail

}  // namespace crowdcore

#endif
