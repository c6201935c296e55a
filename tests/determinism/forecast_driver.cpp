// Prints the engine and a digest of everything that a predictor says about a made-up crowd. It is compiled without
// exceptions, which the C++ wrapper must allow.
#include <crowdcore/crowdcore.hpp>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <random>

namespace {

void require(crowdcore::Status status) {
    if (!status.ok()) {
        (void)std::fprintf(stderr, "%s\n", status.message());
        std::exit(1);
    }
}

template <typename Value>
Value value_of(crowdcore::Result<Value> result) {
    require(result);
    return std::move(*result);
}

struct Digest {
    void add(double number) {
        uint64_t bits = 0;
        std::memcpy(&bits, &number, sizeof bits);
        value = (value ^ bits ^ (value >> 29U)) * 0x100000001B3U;
    }

    void add(const crowdcore::Vec2& point) {
        add(point[0]);
        add(point[1]);
    }

    uint64_t value = 1;
};

void digest_forecast(crowdcore::Predictor& predictor, const crowdcore::ForecastDef& def, Digest& digest) {
    crowdcore::Forecast forecast;
    require(predictor.predict(forecast, def));
    for (size_t person = 0; person < forecast.people().size(); person++) {
        digest.add(
            {static_cast<double>(forecast.people()[person].group), forecast.people()[person].destination_probability});
        for (size_t step = 0; step < forecast.steps(); step++) {
            digest.add(forecast.position(person, step));
            digest.add(forecast.covariance(person, step)[0]);
            digest.add(forecast.covariance(person, step)[1]);
            for (size_t nth = 0; nth < forecast.alternatives(); nth++) {
                digest.add(forecast.alternative(person, nth, step));
                digest.add(forecast.weight(person, nth));
            }
        }
    }
    std::vector<float> cells;
    require(predictor.occupancy({def.steps / 2, 0, 0, 0.5, 24, 24}, cells));
    for (const float cell : cells) {
        digest.add(cell);
    }
    std::vector<crowdcore::Vec2> trajectory, responses;
    for (int step = 0; step <= def.steps; step++) {
        trajectory.push_back({1 + step * def.time_step, 3});
    }
    crowdcore::WhatIfOutcome outcome{};
    require(predictor.what_if(trajectory, outcome, responses));
    digest.add({outcome.risk, outcome.disturbance});
    for (const crowdcore::Vec2& point : responses) {
        digest.add(point);
    }
}

}  // namespace

int main() {
    crowdcore::World world = value_of(crowdcore::World::create());
    require(world.add_floor("POLYGON ((0 0, 12 0, 12 12, 0 12, 0 0), (5 5, 7 5, 7 7, 5 7, 5 5))"));
    crowdcore::Predictor predictor = value_of(crowdcore::Predictor::create());

    // The standard fixes this generator's numbers, though not its distributions'.
    std::mt19937 random(1);
    const auto uniform = [&](double low, double high) {
        return low + (high - low) * static_cast<double>(random()) / 0x1p32;
    };
    std::vector<std::array<double, 4>> people(45);
    for (auto& person : people) {
        person = {uniform(2, 10), uniform(2, 10), uniform(-1.2, 1.2), uniform(-1.2, 1.2)};
    }
    for (int frame = -30; frame <= 0; frame++) {
        const double time = 0.1 * frame + uniform(0, 0.05);
        std::vector<crowdcore::Detection> seen;
        for (size_t id = 0; id < people.size(); id++) {
            const auto [x, y, east, north] = people[id];
            if (static_cast<int>(id) >= -frame && uniform(0, 1) < 0.8) {
                seen.push_back({id, x + east * time + uniform(-0.05, 0.05), y + north * time + uniform(-0.05, 0.05)});
            }
        }
        require(predictor.observe(time, seen));
    }
    Digest digest;
    digest_forecast(predictor, {}, digest);
    require(predictor.set_floor(world));
    digest_forecast(predictor, {25, 0.1, 0.05, 5}, digest);
    require(predictor.set_destinations({{0.5, 6}, {11.5, 6}}));
    require(predictor.set_goal(44, {6, 11}));
    digest_forecast(predictor, {6, 1, 0, 35}, digest);

    std::printf("%s %016llx\n", value_of(crowdcore::isa()), static_cast<unsigned long long>(digest.value));
}
