// Gauges, and the playback page.
#include "suite.hpp"

namespace {

using Playback = InYard;

// Three walk east at 1 m/s, and one west.
class Gauges : public InYard {
   protected:
    Gauges() {
        const Vec2 starts[] = {{8, 1}, {6, 3}, {4, 5}, {12, 8}};
        const Vec2 wishes[] = {{1, 0}, {1, 0}, {1, 0}, {-1, 0}};
        ok(world.spawn({field::position(starts), field::preferred_velocity(wishes), field::model(Model::orca)}));
    }
};

TEST_F(Gauges, CountThoseWhoCrossALine) {
    const Gauge gauge = ok(world.add_gauge({GaugeKind::line, "LINESTRING (10 0, 10 10)"}));
    ok(world.step(80));
    const GaugeReading reading = ok(world.read_gauge(gauge));
    EXPECT_EQ(std::tuple(reading.forward, reading.backward), std::tuple(int64_t{3}, int64_t{1}));
    EXPECT_NEAR(reading.speed, 1, 0.01);
    std::vector<GaugeSample> curve;
    ok(world.read_curve(gauge, curve));
    ASSERT_EQ(curve.size(), 16U);
    EXPECT_TRUE(is_at({curve.back().time, curve.back().passed}, {8, 2}, 1e-6));
    ok(world.reset_gauge(gauge));
    EXPECT_EQ(ok(world.read_gauge(gauge)).forward, 0);
    GaugeMap map;
    EXPECT_INVALID(world.read_map(gauge, map), "map");
}

TEST_F(Gauges, MapTheDensity) {
    const Gauge gauge = ok(world.add_gauge({GaugeKind::map, Outline::rectangle({0, 0}, {20, 10}), {}, 2}));
    ok(world.step(10));
    GaugeMap map;
    ok(world.read_map(gauge, map));
    EXPECT_EQ(std::tuple(map.grid.columns, map.grid.rows, map.grid.cell_size), std::tuple(10, 5, 2.0));
    ASSERT_EQ(map.cells.size(), 50U);
    double people = 0;
    for (const MapCell& cell : map.cells) {
        people += 4 * cell.density;
    }
    EXPECT_NEAR(people, 4, 0.3);
    EXPECT_GT(map.cells[4].density, map.cells[40].density);
    EXPECT_INVALID(world.add_gauge({GaugeKind::map}), "a map needs an outline");
    EXPECT_INVALID(world.add_gauge({GaugeKind{9}}), "kind");
}

TEST_F(Gauges, AreFoundListedAndRemoved) {
    const Gauge first = ok(world.add_gauge()), second = ok(world.add_gauge({GaugeKind::area, {}, "yard"}));
    EXPECT_EQ(ok(world.find_gauge("yard")), second);
    EXPECT_EQ(ok(world.gauges()), listed(first, second));
    ok(world.step(10));
    EXPECT_NEAR(ok(world.read_gauge(second)).density, 4.0 / 200, 1e-4);
    ok(world.remove_gauge(second));
    EXPECT_EQ(ok(world.gauges()), listed(first));
    std::vector<GaugeSample> curve;
    EXPECT_STALE(world.remove_gauge(second), "stale");
    EXPECT_STALE(world.reset_gauge(second), "stale");
    EXPECT_STALE(world.read_gauge(second), "stale");
    EXPECT_STALE(world.read_curve(second, curve), "stale");
    EXPECT_INVALID(world.find_gauge("yard"), "yard");
    EXPECT_INVALID(cc_gauges_list(world.get(), nullptr, 0, nullptr), "out_count is null");
}

TEST_F(Playback, IsAPageThatGrowsWithTheRun) {
    const std::string path = scratch("playback.html");
    ok(world.spawn({field::position(ok(world.scatter(20))), field::goal({19, 5})}));
    EXPECT_INVALID(world.write_playback(path), "playback");
    EXPECT_INVALID(world.start_playback({16000000, -1}), "interval");
    ok(world.start_playback({16000000, 0.1}));
    ok(world.step());
    ok(world.write_playback(path, "A yard"));
    const std::string early = read_file(path);
    EXPECT_TRUE(mentions(early, "A yard"));
    ok(world.step(100));
    ok(world.write_playback(path, "A yard"));
    EXPECT_GT(read_file(path).size(), early.size() + 500);
    EXPECT_REFUSED(world.write_playback(scratch("absent/playback.html")), IO, "absent");
}

TEST_F(Playback, IsThinnedToTheSizeAskedFor) {
    ok(world.add_floor(Outline::rectangle({0, 0}, {60, 60})));
    ok(world.spawn({field::position(ok(world.scatter(600))), field::goal(ok(world.scatter(600, {{}, {}, 0.45, 1})))}));
    const std::vector<std::byte> start = ok(world.save());
    const auto size_of_page = [&](int32_t max_bytes) {
        ok(world.restore(start));
        ok(world.start_playback({max_bytes, 0}));
        ok(world.step(150));
        ok(world.write_playback(scratch("thinned.html")));
        return read_file(scratch("thinned.html")).size();
    };
    EXPECT_LE(size_of_page(250000), 250000U);
    EXPECT_GT(size_of_page(16000000), 250000U);
    EXPECT_INVALID(world.start_playback({1000}), "1000");
}

}  // namespace
