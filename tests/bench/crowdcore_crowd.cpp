#include "plaza.hpp"

OurCrowd::OurCrowd(const Plaza& plaza, int32_t model, cc_world_def def) : agents_(plaza.starts.size()), model_(model) {
    def.time_step = Plaza::time_step;
    world_ = create_world(def);
    spawn(plaza.starts.data(), 0, agents_.size());
}

void OurCrowd::frame(const std::vector<Vec2>& preferred, std::vector<Vec2>& positions) {
    const cc_values values = {CC_FIELD_PREFERRED_VELOCITY, CC_F32, preferred.data(), CC_PACKED};
    check(cc_agents_write(world(), agents_.data(), agents_.size(), &values, 1));
    step(positions);
}

void OurCrowd::spawn(const Vec2* places, size_t first, size_t count) {
    const cc_values values[] = {
        {CC_FIELD_POSITION, CC_F32, places, CC_PACKED},
        {CC_FIELD_MODEL, CC_I32, &model_, CC_SAME},
        {CC_FIELD_RADIUS, CC_F32, &Plaza::radius, CC_SAME},
        {CC_FIELD_MAX_SPEED, CC_F32, &Plaza::max_speed, CC_SAME},
        {CC_FIELD_MAX_NEIGHBORS, CC_I32, &Plaza::max_neighbors, CC_SAME},
        {CC_FIELD_NEIGHBOR_DISTANCE, CC_F32, &Plaza::neighbor_distance, CC_SAME},
        {CC_FIELD_TIME_HORIZON, CC_F32, &Plaza::horizon, CC_SAME},
    };
    check(cc_agents_spawn(world(), count, values, std::size(values), &agents_[first]));
}

void OurCrowd::step(std::vector<Vec2>& positions) {
    check(cc_world_step(world(), 1));
    check(cc_agents_read(world(), agents_.data(), agents_.size(), CC_FIELD_POSITION, CC_F32, positions.data(),
                         CC_PACKED));
}

double crowdcore_bytes_per_agent(const Plaza& plaza, int32_t model) {
    OurCrowd crowd(plaza, model);
    std::vector<Vec2> positions = plaza.starts;
    crowd.frame(std::vector<Vec2>(positions.size()), positions);
    return static_cast<double>(info_of(crowd.world()).memory_bytes) / static_cast<double>(positions.size());
}
