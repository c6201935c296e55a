#include "plaza.hpp"
#include "support.hpp"

namespace {

class CrowdCoreCrowd : public Crowd {
   public:
    CrowdCoreCrowd(const Plaza& plaza, int32_t model) : agents_(plaza.starts.size()) {
        cc_world_def def = cc_default_world_def();
        def.time_step = Plaza::time_step;
        world_ = create_world(def);
        const cc_values values[] = {
            {CC_FIELD_POSITION, CC_F32, plaza.starts.data(), CC_PACKED},
            {CC_FIELD_MODEL, CC_I32, &model, CC_SAME},
            {CC_FIELD_RADIUS, CC_F32, &Plaza::radius, CC_SAME},
            {CC_FIELD_MAX_SPEED, CC_F32, &Plaza::max_speed, CC_SAME},
            {CC_FIELD_MAX_NEIGHBORS, CC_I32, &Plaza::max_neighbors, CC_SAME},
            {CC_FIELD_NEIGHBOR_DISTANCE, CC_F32, &Plaza::neighbor_distance, CC_SAME},
            {CC_FIELD_TIME_HORIZON, CC_F32, &Plaza::horizon, CC_SAME},
        };
        check(cc_agents_spawn(world(), agents_.size(), values, std::size(values), agents_.data()));
    }

    void frame(const std::vector<Vec2>& preferred, std::vector<Vec2>& positions) override {
        const cc_values values = {CC_FIELD_PREFERRED_VELOCITY, CC_F32, preferred.data(), CC_PACKED};
        check(cc_agents_write(world(), agents_.data(), agents_.size(), &values, 1));
        check(cc_world_step(world(), 1));
        check(cc_agents_read(world(), agents_.data(), agents_.size(), CC_FIELD_POSITION, CC_F32, positions.data(),
                             CC_PACKED));
    }

    [[nodiscard]] cc_world* world() const { return world_.get(); }

   private:
    WorldPointer world_;
    std::vector<cc_agent> agents_;
};

}  // namespace

std::unique_ptr<Crowd> make_crowdcore(const Plaza& plaza, int32_t model) {
    return std::make_unique<CrowdCoreCrowd>(plaza, model);
}

double crowdcore_bytes_per_agent(const Plaza& plaza, int32_t model) {
    CrowdCoreCrowd crowd(plaza, model);
    std::vector<Vec2> positions = plaza.starts;
    crowd.frame(std::vector<Vec2>(positions.size()), positions);
    return static_cast<double>(info_of(crowd.world()).memory_bytes) / static_cast<double>(positions.size());
}
