#include <recastnavigation/DetourCrowd.h>
#include <recastnavigation/DetourNavMesh.h>
#include <recastnavigation/DetourNavMeshBuilder.h>

#include <stdexcept>

#include "plaza.hpp"

namespace {

// Detour's y is up. It needs a mesh, so it gets one square whose edges nobody comes near.
class DetourCrowd : public Crowd {
   public:
    explicit DetourCrowd(const Plaza& plaza) {
        build_square(plaza.side);
        if (!crowd_.init(static_cast<int>(plaza.starts.size()), Plaza::radius, &mesh_)) {
            throw std::runtime_error("DetourCrowd would not start");
        }
        dtCrowdAgentParams agent = {};
        agent.radius = Plaza::radius;
        agent.height = 2;
        agent.maxAcceleration = 20;
        agent.maxSpeed = Plaza::max_speed;
        agent.collisionQueryRange = Plaza::neighbor_distance;
        agent.updateFlags = DT_CROWD_OBSTACLE_AVOIDANCE;
        for (const Vec2 start : plaza.starts) {
            const float position[] = {start.x, 0, start.y};
            crowd_.addAgent(position, &agent);
        }
    }

    void frame(const std::vector<Vec2>& preferred, std::vector<Vec2>& positions) override {
        for (int i = 0; i < crowd_.getAgentCount(); i++) {
            const float velocity[] = {preferred[i].x, 0, preferred[i].y};
            crowd_.requestMoveVelocity(i, velocity);
        }
        crowd_.update(Plaza::time_step, nullptr);
        for (int i = 0; i < crowd_.getAgentCount(); i++) {
            const float* position = crowd_.getAgent(i)->npos;
            positions[i] = {position[0], position[2]};
        }
    }

   private:
    void build_square(float side) {
        const float margin = 50;
        const unsigned short none = 0xFFFF;
        const unsigned short vertices[] = {0, 0, 0, 0, 0, 1, 1, 0, 1, 1, 0, 0};
        const unsigned short polygon[] = {0, 1, 2, 3, none, none, none, none};
        const unsigned short flags = 1;
        const unsigned char area = 0;
        dtNavMeshCreateParams square = {};
        square.verts = vertices;
        square.vertCount = square.nvp = 4;
        square.polys = polygon;
        square.polyCount = 1;
        square.polyFlags = &flags;
        square.polyAreas = &area;
        square.bmin[0] = square.bmin[2] = -margin;
        square.bmax[0] = square.bmax[2] = side + margin;
        square.cs = side + 2 * margin;
        square.ch = square.bmax[1] = square.walkableClimb = 1;
        unsigned char* data = nullptr;
        int size = 0;
        if (!dtCreateNavMeshData(&square, &data, &size) || dtStatusFailed(mesh_.init(data, size, DT_TILE_FREE_DATA))) {
            throw std::runtime_error("Detour refused the mesh");
        }
    }

    dtNavMesh mesh_;
    dtCrowd crowd_;
};

}  // namespace

std::unique_ptr<Crowd> make_detour(const Plaza& plaza) { return std::make_unique<DetourCrowd>(plaza); }
