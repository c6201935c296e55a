// Times the posing of a crowd on the plaza, in turn with a twin that is not animated, and with RVO2.
// usage: poses [AGENTS [WALK.bvh]]
#include <cstdio>
#include <string>

#include "plaza.hpp"
#include "support.hpp"

namespace {

class Walkers : public Crowd {
   public:
    Walkers(const Plaza& plaza, bool is_animated, const char* path) : agents_(plaza.starts.size()) {
        int32_t gait = 1, clip = 0;
        if (path != nullptr) {
            check(cc_clip_load(world_.get(), "captured", path, nullptr, &clip));
            check(cc_gait_add(world_.get(), "captured", clip, &gait));
        }
        check(cc_joint_parents(world_.get(), CC_NAME_GAIT, gait, nullptr, 0, &joints));
        const int32_t model = CC_MODEL_ORCA;
        const cc_values values[] = {{CC_FIELD_POSITION, CC_F32, plaza.starts.data(), CC_PACKED},
                                    {CC_FIELD_MODEL, CC_I32, &model, CC_SAME},
                                    {CC_FIELD_GAIT, CC_I32, &gait, CC_SAME}};
        check(cc_agents_spawn(world_.get(), agents_.size(), values, is_animated ? 3 : 2, agents_.data()));
        poses_.resize(agents_.size() * joints);
        contacts_.resize(agents_.size());
    }

    void frame(const std::vector<Vec2>& preferred, std::vector<Vec2>& positions) override {
        const cc_values wish = {CC_FIELD_PREFERRED_VELOCITY, CC_F32, preferred.data(), CC_PACKED};
        check(cc_agents_write(world_.get(), agents_.data(), agents_.size(), &wish, 1));
        check(cc_world_step(world_.get(), 1));
        check(cc_agents_read(world_.get(), agents_.data(), agents_.size(), CC_FIELD_POSITION, CC_F32, positions.data(),
                             0));
    }

    void pose(int32_t space) {
        check(cc_agents_pose(world_.get(), agents_.data(), agents_.size(), 0.5, space, poses_.data(), joints,
                             contacts_.data()));
    }

    [[nodiscard]] uint64_t allocations() const {
        uint64_t collected = 0;
        check(cc_collected_heap_bytes(&collected));
        return collected + static_cast<uint64_t>(info_of(world_.get()).allocations);
    }

    size_t joints = 0;

   private:
    WorldPointer world_ = create_world();
    std::vector<cc_agent> agents_;
    std::vector<cc_transform> poses_;
    std::vector<uint8_t> contacts_;
};

struct Timed {
    Crowd* crowd;
    std::vector<Vec2> positions;
    std::vector<double> seconds;

    void frame(const Plaza& plaza) {
        std::vector<Vec2> preferred(positions.size());
        for (size_t agent = 0; agent < preferred.size(); agent++) {
            preferred[agent] = plaza.preferred_velocity(agent, positions[agent]);
        }
        seconds.push_back(crowd == nullptr ? NAN : seconds_taken([&] { crowd->frame(preferred, positions); }));
    }
};

}  // namespace

int main(int argc, char** argv) try {
    const Plaza plaza(argc > 1 ? std::stoul(argv[1]) : 10000, 1);
    const char* path = argc > 2 ? argv[2] : nullptr;
    Walkers animated(plaza, true, path), twin(plaza, false, path);
    std::unique_ptr<Crowd> rvo;
#ifdef HAVE_RVO
    rvo = make_rvo(plaza);
#endif
    Timed ours{&animated, plaza.starts, {}}, plain{&twin, plaza.starts, {}}, peer{rvo.get(), plaza.starts, {}};
    std::vector<double> local, placed;
    uint64_t allocated = 0;
    for (int frame = 0; frame < 100; frame++) {
        plain.frame(plaza);
        peer.frame(plaza);
        const uint64_t before = animated.allocations();
        ours.frame(plaza);
        local.push_back(seconds_taken([&] { animated.pose(CC_SPACE_LOCAL); }));
        placed.push_back(seconds_taken([&] { animated.pose(CC_SPACE_AGENT); }));
        allocated += frame < 10 ? 0 : animated.allocations() - before;
    }
    const double scale = 1e9 / static_cast<double>(plaza.starts.size()),
                 walk = median(ours.seconds) - median(plain.seconds);
    const double rvo_step = rvo ? median(peer.seconds) : NAN;
    std::printf("Engine: %s. %zu agents of %zu joints. Medians in ns for each; %llu allocations.\n\n", isa_in_use(),
                plaza.starts.size(), animated.joints, static_cast<unsigned long long>(allocated));
    std::printf("| Space | Added to the step | Pose | RVO2 step | Both, in RVO2 steps |\n|---|---|---|---|---|\n");
    for (const auto& [name, pose] : {std::pair{"Local", median(local)}, {"Agent", median(placed)}}) {
        std::printf("| %s | %.0f | %.0f | %.0f | %.2f |\n", name, walk * scale, pose * scale, rvo_step * scale,
                    (walk + pose) / rvo_step);
    }
} catch (const std::exception& error) {
    (void)std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
