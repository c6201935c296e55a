// Which of the game's entities stands for which agent.
#pragma once

#include <crowdcore/base.h>

#include <map>
#include <utility>

namespace crowdcore::unreal {

// Entity is cheap to copy, and its default value means none.
template <typename Entity>
class EntityMap {
   public:
    void bind(cc_agent agent, Entity entity) { entities_[agent] = std::move(entity); }

    void unbind(cc_agent agent) { entities_.erase(agent); }

    Entity find(cc_agent agent) const {
        const auto found = entities_.find(agent);
        return found == entities_.end() ? Entity() : found->second;
    }

    // Calls visit(agent, entity), which may bind and unbind: moving one actor can destroy or spawn any other. No
    // agent is visited twice, or after it has been unbound.
    template <typename Visitor>
    void for_each(const Visitor& visit) {
        for (auto next = entities_.begin(); next != entities_.end();) {
            const std::pair<cc_agent, Entity> current = *next;
            visit(current.first, current.second);
            next = entities_.upper_bound(current.first);
        }
    }

   private:
    std::map<cc_agent, Entity> entities_;
};

}  // namespace crowdcore::unreal
