// Agents without actors, as the instances of one mesh.
#pragma once

#include <functional>
#include <queue>
#include <unordered_map>
#include <vector>

#include "crowd.hpp"

namespace crowdcore::unreal {

struct Instance {
    cc_agent agent = 0;  // 0 while it is free, and to be hidden
    Pose pose;
    float speed = 0;    // cm/s
    float phase = 0;    // of the walk cycle, 0 to 1
    float variety = 0;  // 0 to 1, fixed for each agent
};

// An agent keeps its instance for life, so that the game's custom data and the renderer's motion vectors stay its own.
class InstanceGroup {
   public:
    void add(cc_agent agent) {
        size_t index = instances_.size();
        if (free_.empty()) {
            instances_.emplace_back();
        } else {
            index = free_.top();
            free_.pop();
        }
        index_of_[agent] = index;
        const uint64_t mixed = (agent ^ (agent >> 29U)) * 0x9E3779B97F4A7C15U;
        const float variety = static_cast<float>(mixed >> 40U) / 16777216.0F;
        instances_[index] = {agent, {}, 0, variety, variety};
    }

    // Free instances count too.
    int size() const { return static_cast<int>(instances_.size()); }

    // -1 if the agent is not of this group.
    int index_of(cc_agent agent) const {
        const auto found = index_of_.find(agent);
        return found == index_of_.end() ? -1 : static_cast<int>(found->second);
    }

    // 0 if there is no such instance, or it is free.
    cc_agent agent_at(int index) const {
        const size_t at = static_cast<size_t>(index);
        return at < instances_.size() ? instances_[at].agent : 0;
    }

    Agents agents(const Crowd& crowd) const {
        Agents living;
        for (const Instance& instance : instances_) {
            if (crowd.contains(instance.agent)) {
                living.push_back(instance.agent);
            }
        }
        return living;
    }

    // Once a frame. Frees the instances of agents that are gone, whoever removed them. A walk cycle covers
    // `cycle_length` cm.
    const std::vector<Instance>& update(Crowd& crowd, double cycle_length) {
        free_the_gone(crowd);
        poses_.resize(living_.size());
        if (living_.empty() || !crowd.read_poses(living_.data(), living_.size(), poses_.data())) {
            return instances_;
        }
        const double cycles_per_speed = cycle_length > 0 ? crowd.clock().frame_time() / cycle_length : 0;
        size_t next = 0;
        for (Instance& instance : instances_) {
            if (instance.agent == 0) {
                instance.pose = {poses_[0].location, 0, {}};  // among the others, so that it widens no bounds
                continue;
            }
            instance.pose = poses_[next++];
            const Vec3& velocity = instance.pose.velocity;
            const double speed = std::sqrt(velocity.x * velocity.x + velocity.y * velocity.y);
            const double phase = static_cast<double>(instance.phase) + speed * cycles_per_speed;
            instance.speed = static_cast<float>(speed);
            instance.phase = static_cast<float>(phase - std::floor(phase));
        }
        return instances_;
    }

   private:
    void free_the_gone(const Crowd& crowd) {
        living_.clear();
        for (const Instance& instance : instances_) {
            living_.push_back(instance.agent);
        }
        exists_.assign(living_.size(), 0);
        if (!living_.empty() && crowd.world() != nullptr) {
            crowd.succeeded(cc_agents_exist(crowd.world(), living_.data(), living_.size(), exists_.data()),
                            "find the instances' agents");
        }
        living_.clear();
        for (size_t index = 0; index < instances_.size(); index++) {
            cc_agent& agent = instances_[index].agent;
            if (exists_[index] != 0) {
                living_.push_back(agent);
            } else if (agent != 0) {
                index_of_.erase(agent);
                free_.push(index);
                agent = 0;
            }
        }
    }

    std::vector<Instance> instances_;
    std::unordered_map<cc_agent, size_t> index_of_;
    std::priority_queue<size_t, std::vector<size_t>, std::greater<>> free_;

    // Kept between frames for their memory.
    Agents living_;
    std::vector<uint8_t> exists_;
    std::vector<Pose> poses_;
};

}  // namespace crowdcore::unreal
