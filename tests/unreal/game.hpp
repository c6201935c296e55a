// A crowd as the plugin runs it, with a log that tests can read.
#pragma once

#include <gtest/gtest.h>

#include "Bridge/nav_importer.hpp"
#include "Bridge/orders.hpp"
#include "Bridge/places.hpp"
#include "Bridge/spawning.hpp"

using namespace crowdcore::unreal;

constexpr NavArea default_area = {63, 1};

inline double distance(const Vec3& a, const Vec3& b) { return std::hypot(a.x - b.x, a.y - b.y, a.z - b.z); }

inline testing::AssertionResult is_near(const Vec3& found, const Vec3& wanted, double tolerance = 0.01) {
    return testing::AssertionResult(distance(found, wanted) <= tolerance)
           << "it is " << found.x << ", " << found.y << ", " << found.z;
}

struct Quad {
    Vec3 low;
    Vec3 high;  // it slopes along x
    NavArea area = default_area;
};

inline NavMesh mesh_of(const std::vector<Quad>& quads, NavMesh mesh = {{}, 0}, bool is_reversed = false) {
    int32_t first = 0;
    for (const auto& [low, high, area] : quads) {
        for (const Vec3& corner : {low, Vec3{high.x, low.y, high.z}, high, Vec3{low.x, high.y, low.z}}) {
            mesh.add_vertex(corner);
        }
        std::vector<int32_t> indices = {first, first + 1, first + 2, first, first + 2, first + 3};
        if (is_reversed) {
            std::reverse(indices.begin(), indices.end());
        }
        mesh.add_triangles(indices.data(), indices.size(), area);
        first += 4;
    }
    return mesh;
}

// A test fails if it leaves a warning or an error that it has not asked about.
struct Game {
    explicit Game(const CrowdOptions& options = {}) { EXPECT_TRUE(crowd.open(options)); }
    Game(const Game&) = delete;
    Game& operator=(const Game&) = delete;
    ~Game() { EXPECT_EQ(log, ""); }

    testing::AssertionResult has_logged(const std::string& words) {
        const std::string text = std::exchange(log, "");
        return testing::AssertionResult(text.find(words) != std::string::npos) << "the log has: " << text;
    }

    ImportResult import_mesh(NavMesh mesh) { return importer.import_mesh(crowd, std::move(mesh)); }

    cc_agent walker(const Vec3& start, const Vec3& goal) {
        const Agents agents = spawn(crowd, {start}, 0, {});
        EXPECT_TRUE(set_goals(crowd, agents, {goal}));
        return agents.at(0);
    }

    Pose pose(cc_agent agent) {
        Pose found;
        EXPECT_TRUE(crowd.read_poses(&agent, 1, &found));
        return found;
    }

    // At 40 frames a second. Returns the events.
    std::vector<Event> play(
        double seconds, const std::function<void()>& each_frame = [] {}) {
        std::vector<Event> events;
        for (long frame = 0; frame < std::lround(seconds * 40); frame++) {
            crowd.advance(0.025);
            for (Event event; crowd.next_event(event);) {
                events.push_back(event);
            }
            each_frame();
        }
        return events;
    }

    uint64_t hash() const {
        uint64_t digest = 0;
        EXPECT_EQ(cc_world_hash(crowd.world(), &digest), CC_OK);
        return digest;
    }

    std::string log;
    Crowd crowd{[this](Severity severity, const std::string& message) {
        log += severity == Severity::info ? "" : message + "\n";
    }};
    NavImporter importer;
};

inline size_t count_of(const std::vector<Event>& events, cc_event_kind kind) {
    return std::count_if(events.begin(), events.end(), [&](const Event& event) { return event.kind == kind; });
}
