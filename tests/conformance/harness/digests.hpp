// The scenes whose results are pinned in pinned_hashes.txt. Between them they use every layer of the engine.
#pragma once

#include <cstring>
#include <functional>
#include <map>

#include "suite.hpp"

// FNV-1a, over values that have no padding.
class Digest {
   public:
    template <typename Item>
    void add(Span<const Item> items) {
        for (const unsigned char byte :
             Span(reinterpret_cast<const unsigned char*>(items.data()), items.size() * sizeof(Item))) {
            value_ = (value_ ^ byte) * 0x100000001B3U;
        }
    }

    [[nodiscard]] uint64_t value() const { return value_; }

   private:
    uint64_t value_ = 0xCBF29CE484222325U;
};

inline uint64_t digest_of_poses() {
    World world = sample("park");
    ok(world.step(40));
    Poses poses{ok(world.joint_parents(Gait{1})).size()};
    ok(world.pose(ok(world.agents()), 0.375, Space::agent, poses));
    Digest digest;
    digest.add<Transform>(poses.transforms);
    digest.add<uint8_t>(poses.contacts);
    return digest.value();
}

inline uint64_t digest_of_paths() {
    const World world = sample("fire");
    const std::vector<Point> ends = ok(world.scatter(40));
    Digest digest;
    for (size_t nth = 1; nth < ends.size(); nth++) {
        digest.add<Point>(ok(world.find_path(ends[nth - 1], ends[nth], {0.2, 0, true})));
    }
    return digest.value();
}

inline uint64_t digest_of_forecast() {
    World world = sample("crossing");
    ok(world.step(20));
    const std::vector<Agent> everybody = ok(world.agents());
    Predictor predictor = ok(Predictor::create());
    ok(predictor.set_floor(world));
    std::vector<Detection> seen(20);
    for (int frame = 0; frame < 8; frame++) {
        ok(world.step(2));
        ok(world.read(Span(everybody).slice(0, seen.size()), field::position, seen));
        for (size_t nth = 0; nth < seen.size(); nth++) {
            seen[nth].id = nth;
        }
        ok(predictor.observe(ok(world.info()).time, seen));
    }
    Forecast forecast;
    ok(predictor.predict(forecast));
    Digest digest;
    for (size_t person = 0; person < forecast.people().size(); person++) {
        const size_t last = forecast.steps() - 1;
        digest.add<Vec2>({forecast.position(person, last), forecast.covariance(person, last)[0]});
        for (size_t nth = 0; nth < forecast.alternatives(); nth++) {
            digest.add<Vec2>(forecast.alternative(person, nth, last));
            digest.add<double>(forecast.weight(person, nth));
        }
    }
    return digest.value();
}

inline std::map<std::string, std::function<uint64_t()>> pinned_scenes() {
    std::map<std::string, std::function<uint64_t()>> scenes = {
        {"forecast", digest_of_forecast}, {"paths", digest_of_paths}, {"poses", digest_of_poses}};
    const std::pair<const char*, int32_t> samples[] = {
        {"crossing", 100},   {"mixed_models", 100}, {"panic", 150},  {"market", 150},    {"two_storeys", 150},
        {"embassy", 100},    {"fire", 150},         {"maze", 100},   {"explosion", 150}, {"protest", 100},
        {"university", 600}, {"cafe", 600},         {"street", 250}, {"park", 150},      {"concert", 500}};
    for (const auto& [name, steps] : samples) {
        scenes[name] = [name = name, steps = steps] {
            World world = sample(name);
            ok(world.step(steps));
            return ok(world.state_hash());
        };
    }
    return scenes;
}

// As pinned_hashes.txt has it.
inline std::string line_of(const std::string& scene, uint64_t hash) {
    char digits[17];
    (void)std::snprintf(digits, sizeof digits, "%016llx", static_cast<unsigned long long>(hash));
    return scene + " " + digits;
}
