// Scatters people over a floor plan and walks each to the nearest exit.
#include <crowdcore/crowdcore.hpp>
#include <cstdio>
#include <string>

#include "floor_check.hpp"
#include "timing.hpp"

namespace {

namespace field = crowdcore::field;
using crowdcore::Edge;
using crowdcore::EventKind;
using crowdcore::Point;
using crowdcore::World;

const char* const usage =
    "usage: evacuate PLAN.wkt PEOPLE [--exit WKT]... [--from WKT] [--playback FILE.html] [--workers N]\n"
    "People start anywhere, or within --from. With no --exit, they leave by the longest outer wall.";

struct Options {
    std::string plan, from, playback;
    std::vector<std::string> exits;
    size_t people = 0;
    int workers = 1;
};

int whole_number(const std::string& text) {
    if (text.empty() || text.size() > 7 || text.find_first_not_of("0123456789") != std::string::npos) {
        throw std::runtime_error("\"" + text + "\" is not a count\n" + usage);
    }
    return std::stoi(text);
}

Options parse(const std::vector<std::string>& words) {
    if (words.size() < 2 || words.size() % 2 != 0) {
        throw std::runtime_error(usage);
    }
    Options options;
    options.plan = words[0];
    options.people = whole_number(words[1]);
    for (size_t i = 2; i < words.size(); i += 2) {
        if (words[i] == "--exit") {
            options.exits.push_back(words[i + 1]);
        } else if (words[i] == "--from") {
            options.from = words[i + 1];
        } else if (words[i] == "--playback") {
            options.playback = words[i + 1];
        } else if (words[i] == "--workers") {
            options.workers = whole_number(words[i + 1]);
        } else {
            throw std::runtime_error(usage);
        }
    }
    return options;
}

// Follows the ring of edges that has the westernmost point, which is an outer one.
Edge longest_outer_wall(const std::vector<Edge>& edges) {
    const auto length = [](const Edge& e) { return std::hypot(e.to.x - e.from.x, e.to.y - e.from.y); };
    auto edge =
        std::min_element(edges.begin(), edges.end(), [](const Edge& a, const Edge& b) { return a.from.x < b.from.x; });
    Edge longest = *edge;
    for (size_t i = 0; i < edges.size() && edge != edges.end(); i++) {
        longest = length(*edge) > length(longest) ? *edge : longest;
        const Point end = edge->to;
        edge = std::find_if(edges.begin(), edges.end(),
                            [&](const Edge& e) { return e.from.x == end.x && e.from.y == end.y; });
    }
    return longest;
}

void add_exits(World& world, const Options& options) {
    for (const std::string& wkt : options.exits) {
        world.add_exit(wkt).or_throw();
    }
    if (options.exits.empty()) {
        const auto [from, to] = longest_outer_wall(world.floor_edges().or_throw());
        world.add_exit(crowdcore::Outline::lines({{from.x, from.y}, {to.x, to.y}})).or_throw();
    }
}

void add_people(World& world, const Options& options) {
    crowdcore::ScatterDef where;
    if (!options.from.empty()) {
        where.region = options.from;
    }
    const std::vector<Point> starts = world.scatter(options.people, where).or_throw();
    std::vector<float> speeds(options.people);
    for (size_t i = 0; i < speeds.size(); i++) {
        speeds[i] = 1.1F + 0.05F * static_cast<float>(i % 10);
    }
    world.spawn({field::position(starts), field::speed(speeds), field::exit(crowdcore::nearest_exit)}).or_throw();
}

// Returns whether everybody left, and nobody was ever off the floor.
bool run(World& world, size_t people) {
    const int patience_steps = 12000;  // with nobody leaving
    const FloorCheck floor(world.floor_edges().or_throw());
    const auto time = [&] { return world.info().or_throw().time; };

    // Filled again in every step, so that they are allocated once.
    std::vector<crowdcore::Event> events;
    std::vector<crowdcore::Agent> agents;
    std::vector<Point> positions;

    std::vector<double> step_seconds;
    size_t arrived = 0;
    size_t no_path = 0;
    size_t off_floor = 0;
    for (int waited = 0; arrived + no_path < people && waited < patience_steps; waited++) {
        step_seconds.push_back(seconds_taken([&] { world.step().or_throw(); }));
        world.events(events).or_throw();
        for (const crowdcore::Event& event : events) {
            arrived += event.kind == EventKind::exited ? 1 : 0;
            no_path += event.kind == EventKind::unreachable ? 1 : 0;
            waited = 0;
        }
        world.agents(agents).or_throw();
        world.read(agents, field::position, positions).or_throw();
        off_floor += std::count_if(positions.begin(), positions.end(), [&](auto& p) { return !floor.contains(p); });
        if (step_seconds.size() % 600 == 0) {
            std::printf("%6.0f s: %zu arrived\n", time(), arrived);
        }
    }
    std::printf("Arrived: %zu of %zu, in %.1f s (%zu had no path)\n", arrived, people, time(), no_path);
    std::printf("Positions off the floor: %zu\n", off_floor);
    std::printf("Instruction set: %s\n", crowdcore::isa().or_throw());
    const double typical = median(step_seconds);
    step_seconds.resize(std::min<size_t>(step_seconds.size(), 50));
    std::printf("Time per step: %.3f ms with everybody there, %.3f ms over the run (medians)\n",
                1e3 * median(step_seconds), 1e3 * typical);
    return arrived == people && off_floor == 0;
}

}  // namespace

int main(int argc, char** argv) try {
    const Options options = parse({argv + 1, argv + argc});
    crowdcore::WorldDef def;
    def.workers = options.workers;
    World world = World::create(def).or_throw();
    world.load_geometry(options.plan).or_throw();
    add_exits(world, options);
    add_people(world, options);
    world.start_playback().or_throw();
    const bool all_well = run(world, options.people);
    if (!options.playback.empty()) {
        world.write_playback(options.playback, options.plan).or_throw();
        std::printf("Playback: %s\n", options.playback.c_str());
    }
    return all_well ? 0 : 1;
} catch (const std::exception& error) {
    (void)std::fprintf(stderr, "%s\n", error.what());
    return 2;
}
