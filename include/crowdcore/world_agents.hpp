// A World's calls on agents and their fields: agents.h and crowd.h.
#ifndef CROWDCORE_WORLD_AGENTS_HPP
#define CROWDCORE_WORLD_AGENTS_HPP

#include "fields.hpp"

namespace crowdcore {

using Pose = cc_pose;

namespace detail {

template <typename World>
class AgentCalls {
   public:
    // One agent for each of the values, which must include the position.
    Result<std::vector<Agent>> spawn(Span<const Values> values) {
        size_t count = 1;
        for (const Values& each : values) {
            count = each.is_one_for_all() ? count : each.count();
        }
        std::vector<Agent> spawned(count);
        const Status status = spawn(values, spawned);
        return {status, std::move(spawned)};
    }

    // As many as there is room for the handles of.
    Status spawn(Span<const Values> values, Span<Agent> out) {
        return with_values(values, out.size(), [&](const cc_values* given) {
            return cc_agents_spawn(world(), out.size(), given, values.size(), to_c(out.data()));
        });
    }

    Result<Agent> spawn_one(Span<const Values> values) {
        Agent agent{};
        const Status status = spawn(values, agent);
        return {status, agent};
    }

    Status remove(Span<const Agent> agents) {
        return Status(cc_agents_remove(world(), to_c(agents.data()), agents.size()));
    }

    Status clear() { return Status(cc_agents_clear(world())); }

    Status write(Span<const Agent> agents, Span<const Values> values) {
        return with_values(values, agents.size(), [&](const cc_values* given) {
            return cc_agents_write(world(), to_c(agents.data()), agents.size(), given, values.size());
        });
    }

    Status draw(Span<const Agent> agents, Span<const FieldDraw> draws, uint64_t seed = 0) {
        return Status(cc_agents_draw(world(), to_c(agents.data()), agents.size(), draws.data(), draws.size(), seed));
    }

    // Into a vector, which is resized; or into an array, a span or a member(), which must have one item for each agent.
    template <typename Value, typename Out, typename Item = StridedItem<Out>,
              If<holds<Value, Item> && !std::is_const_v<Item>> = 0>
    Status read(Span<const Agent> agents, ReadOnlyField<Value> field, Out&& out) const {
        const auto read_into = [&](Item* first, size_t stride) {
            return cc_agents_read(world(), to_c(agents.data()), agents.size(), field.id(), Holding<Value, Item>::type,
                                  numbers_in<Value>(first), stride);
        };
        if constexpr (is_resizable<Out>) {
            return fill_exactly<Item>(out, agents.size(), [&](Item* first) { return read_into(first, sizeof(Item)); });
        } else {
            const Strided<Item> items = detail::strided(out);
            return items.count == agents.size() ? Status(read_into(items.first, items.stride))
                                                : Status::invalid("out does not have one item for each agent");
        }
    }

    template <typename Value>
    Result<std::vector<Value>> read(Span<const Agent> agents, ReadOnlyField<Value> field) const {
        std::vector<Value> values;
        const Status status = read(agents, field, values);
        return {status, std::move(values)};
    }

    // A template, so that a list of one agent in braces still gives a vector.
    template <typename Value, typename One, If<std::is_same_v<One, Agent>> = 0>
    Result<Value> read(One agent, ReadOnlyField<Value> field) const {
        Value value{};
        const Status status = read(agent, field, Span<Value>(value));
        return {status, value};
    }

    Status interpolate(Span<const Agent> agents, double alpha, Buffer<Pose> out) const {
        return fill_exactly(out, agents.size(), [&](Pose* poses) {
            return cc_agents_interpolate(world(), to_c(agents.data()), agents.size(), alpha, poses);
        });
    }

    Status agents(Buffer<Agent> out) const { return detail::fill(out, cc_agents_list, world()); }

    Result<std::vector<Agent>> agents() const { return list<Agent>(cc_agents_list, world()); }

    // 1 for each that is in the world now, else 0.
    Status exists(Span<const Agent> agents, Buffer<uint8_t> out) const {
        return fill_exactly(out, agents.size(), [&](uint8_t* answers) {
            return cc_agents_exist(world(), to_c(agents.data()), agents.size(), answers);
        });
    }

    // False also if the world refuses the call.
    [[nodiscard]] bool contains(Agent agent) const {
        return *produce<uint8_t>(cc_agents_exist, world(), to_c(&agent), size_t{1}) != 0;
    }

   private:
    cc_world* world() const noexcept { return static_cast<const World*>(this)->get(); }

    template <typename Call>
    static Status with_values(Span<const Values> values, size_t agent_count, Call call) {
        if (values.size() > field_count) {
            return Status::invalid("there are more values than fields");
        }
        cc_values given[field_count];
        for (size_t nth = 0; nth < values.size(); nth++) {
            if (!values[nth].is_one_for_all() && values[nth].count() != agent_count) {
                return Status::invalid("a field has neither one value, nor one for each agent");
            }
            given[nth] = values[nth].to_c();
        }
        return Status(call(values.empty() ? nullptr : given));
    }
};

}  // namespace detail

}  // namespace crowdcore

#endif
