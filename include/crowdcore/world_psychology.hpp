// What stirs a World's people: psychology.h, and the alarms of crowd.h.
#ifndef CROWDCORE_WORLD_PSYCHOLOGY_HPP
#define CROWDCORE_WORLD_PSYCHOLOGY_HPP

#include "field.hpp"

namespace crowdcore {

struct AlarmDef {
    std::optional<Place> center = {};
    double distance = 10;
    double start = 0;
    double duration = 0;
    bool must_be_seen = false;
};

struct Appraisal {
    Bearing bearing = Bearing::own;
    double goal = 0;
    double standard = 0;
    double attitude = 0;
    bool own_deed = false;
};

struct IncidentDef {
    std::optional<Appraisal> appraisal = {};
    double distance = 10;
    double start = 0;
    double duration = 0;
    double attraction = 0;
    double arrival_distance = 2;
    double blast = 0;
    double harm = 0;
    bool must_be_seen = false;
    int32_t kind = 1;
};

namespace detail {

template <typename World>
class PsychologyCalls {
   public:
    Status add_alarm(const AlarmDef& def = {}) {
        const cc_alarm_def c = {sizeof c,  dimensions(def.center), numbers(def.center), def.distance,
                                def.start, def.duration,           def.must_be_seen,    0};
        return Status(cc_alarm_add(world(), &c));
    }

    Status appraise(Span<const Agent> agents, const Appraisal& appraisal) {
        const cc_appraisal c = convert(appraisal);
        return Status(cc_agents_appraise(world(), to_c(agents.data()), agents.size(), &c));
    }

    Result<Incident> add_incident(const Place& center, const IncidentDef& def = {}) {
        const cc_appraisal appraisal = convert(def.appraisal.value_or(Appraisal()));
        const cc_incident_def c = {sizeof c,
                                   center.dimensions(),
                                   center.numbers(),
                                   def.appraisal ? &appraisal : nullptr,
                                   def.distance,
                                   def.start,
                                   def.duration,
                                   def.attraction,
                                   def.arrival_distance,
                                   def.blast,
                                   def.harm,
                                   def.must_be_seen,
                                   def.kind};
        return produce<Incident>(cc_incident_add, world(), &c);
    }

    Status remove_incident(Incident incident) { return Status(cc_incident_remove(world(), raw(incident))); }

    Result<std::vector<Incident>> incidents() const { return list<Incident>(cc_incidents_list, world()); }

   private:
    cc_world* world() const noexcept { return static_cast<const World*>(this)->get(); }

    static cc_appraisal convert(const Appraisal& given) noexcept {
        return {sizeof(cc_appraisal), raw(given.bearing), given.goal, given.standard,
                given.attitude,       given.own_deed,     0};
    }
};

}  // namespace detail

}  // namespace crowdcore

#endif
