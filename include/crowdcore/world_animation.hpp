// A World's clips, gaits and poses: animation.h.
#ifndef CROWDCORE_WORLD_ANIMATION_HPP
#define CROWDCORE_WORLD_ANIMATION_HPP

#include "field.hpp"

namespace crowdcore {

using Joint = cc_joint;
using Transform = cc_transform;
using GaitKey = cc_gait_key;

// Frame after frame, each joint relative to its parent.
struct Frames {
    std::vector<Transform> transforms = {};
    double frame_time = 1.0 / 30;
};

struct BvhDef {
    Up up = Up::auto_;
    double unit = 0;
    int32_t first_frame = 0;
    int32_t frame_count = 0;
};

// Of a batch of agents. Fill the same one each time, and it allocates only when it grows.
struct Poses {
    size_t joints_per_agent = 0;  // set it to the most joints that any of the agents has
    std::vector<Transform> transforms = {};
    std::vector<uint8_t> contacts = {};  // the bits of crowdcore::contact

    [[nodiscard]] Span<const Transform> of(size_t nth_agent) const noexcept {
        return Span(transforms).slice(nth_agent * joints_per_agent, joints_per_agent);
    }
};

namespace detail {

inline Result<cc_clip_def> clip_def(Span<const Joint> joints, const Frames& frames) {
    const size_t frame_count = joints.empty() ? 0 : frames.transforms.size() / joints.size();
    if (frame_count * joints.size() != frames.transforms.size()) {
        return Status::invalid("the transforms are not a whole number of frames, with one for each joint");
    }
    return {
        Status(CC_OK),
        {sizeof(cc_clip_def), joints.data(), joints.size(), frames.transforms.data(), frame_count, frames.frame_time}};
}

template <typename World>
class AnimationCalls {
   public:
    Result<Clip> add_clip(Text name, Span<const Joint> joints, const Frames& frames) {
        const Result<cc_clip_def> c = clip_def(joints, frames);
        if (!c) {
            return c.status();
        }
        return produce<Clip>(cc_clip_add, world(), name.c_str(), &*c);
    }

    Result<Clip> load_clip(Text name, Text path, const BvhDef& def = {}) {
        const cc_bvh_def c = {sizeof c, raw(def.up), def.unit, def.first_frame, def.frame_count};
        return produce<Clip>(cc_clip_load, world(), name.c_str(), path.c_str(), &c);
    }

    Result<Frames> read_clip(Clip clip) const {
        Frames frames;
        const Status status =
            detail::fill<Transform>(frames.transforms, cc_clip_read, world(), raw(clip), &frames.frame_time);
        return {status, std::move(frames)};
    }

    // Of a Clip, a Gait or a Graph.
    template <typename Skeleton>
    Result<std::vector<int32_t>> joint_parents(Skeleton skeleton) const {
        return list<int32_t>(cc_joint_parents, world(), name_kind(skeleton), raw(skeleton));
    }

    template <typename Skeleton>
    Result<std::string> joint_name(Skeleton skeleton, int32_t joint) const {
        return text(cc_joint_name, world(), name_kind(skeleton), raw(skeleton), joint);
    }

    Result<Gait> add_gait(Text name, Clip clip) { return produce<Gait>(cc_gait_add, world(), name.c_str(), raw(clip)); }

    Result<std::vector<GaitKey>> gait_function(Gait gait, GaitFunction function) const {
        return list<GaitKey>(cc_gait_get_function, world(), raw(gait), raw(function));
    }

    Status set_gait_function(Gait gait, GaitFunction function, Span<const GaitKey> keys) {
        return Status(cc_gait_set_function(world(), raw(gait), raw(function), keys.data(), keys.size()));
    }

    // Into the host's own memory, with an equal share of the transforms for each agent. The contacts may be left out.
    Status pose(Span<const Agent> agents, double alpha, Space space, Span<Transform> transforms,
                Span<uint8_t> contacts = {}) const {
        const size_t share = agents.empty() ? 1 : transforms.size() / agents.size();
        if (share * agents.size() != transforms.size() || (!contacts.empty() && contacts.size() != agents.size())) {
            return Status::invalid("transforms or contacts does not have an equal share for each agent");
        }
        return Status(cc_agents_pose(world(), to_c(agents.data()), agents.size(), alpha, raw(space), transforms.data(),
                                     share, contacts.empty() ? nullptr : contacts.data()));
    }

    Status pose(Span<const Agent> agents, double alpha, Space space, Poses& out) const {
        if (out.joints_per_agent > 256) {
            return Status::invalid("joints_per_agent is above 256");
        }
        return fill_exactly<Transform>(
            out.transforms, agents.size() * out.joints_per_agent, [&](Transform* transforms) {
                return fill_exactly<uint8_t>(out.contacts, agents.size(), [&](uint8_t* contacts) {
                    return cc_agents_pose(world(), to_c(agents.data()), agents.size(), alpha, raw(space), transforms,
                                          out.joints_per_agent, contacts);
                });
            });
    }

   private:
    cc_world* world() const noexcept { return static_cast<const World*>(this)->get(); }
};

}  // namespace detail

inline Status save_bvh(Text path, Span<const Joint> joints, const Frames& frames) {
    const Result<cc_clip_def> c = detail::clip_def(joints, frames);
    return c ? Status(cc_bvh_save(path.c_str(), &*c)) : c.status();
}

}  // namespace crowdcore

#endif
