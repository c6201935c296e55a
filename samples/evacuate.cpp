// Scatters people over a floor plan and walks each to the nearest exit.
#include <cstdio>
#include <string>

#include "floor_check.hpp"
#include "support.hpp"

namespace {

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
cc_edge longest_outer_wall(const std::vector<cc_edge>& edges) {
    const auto length = [](const cc_edge& e) {
        return std::hypot(e.to_point.x - e.from_point.x, e.to_point.y - e.from_point.y);
    };
    auto edge = std::min_element(edges.begin(), edges.end(),
                                 [](const cc_edge& a, const cc_edge& b) { return a.from_point.x < b.from_point.x; });
    cc_edge longest = *edge;
    for (size_t i = 0; i < edges.size() && edge != edges.end(); i++) {
        longest = length(*edge) > length(longest) ? *edge : longest;
        const cc_point end = edge->to_point;
        edge = std::find_if(edges.begin(), edges.end(),
                            [&](const cc_edge& e) { return e.from_point.x == end.x && e.from_point.y == end.y; });
    }
    return longest;
}

void add_exits(cc_world* world, const Options& options) {
    for (const std::string& wkt : options.exits) {
        const cc_outline outline = cc_wkt(wkt.c_str());
        check(cc_exit_add(world, &outline, nullptr, nullptr));
    }
    if (options.exits.empty()) {
        const auto [from, to] = longest_outer_wall(list(cc_floor_edges, world));
        const double ends[] = {from.x, from.y, to.x, to.y};
        const cc_outline outline = cc_polyline(ends, 2);
        check(cc_exit_add(world, &outline, nullptr, nullptr));
    }
}

void add_people(cc_world* world, const Options& options) {
    const cc_outline region = cc_wkt(options.from.c_str());
    std::vector<cc_point> starts(options.people);
    cc_scatter_def where = cc_default_scatter_def();
    where.region = options.from.empty() ? nullptr : &region;
    check(cc_scatter(world, &where, starts.size(), starts.data()));
    std::vector<float> speeds(options.people);
    for (size_t i = 0; i < speeds.size(); i++) {
        speeds[i] = 1.1F + 0.05F * static_cast<float>(i % 10);
    }
    const cc_exit nearest = CC_EXIT_NEAREST;
    const cc_values values[] = {
        {CC_FIELD_POSITION, CC_F64, starts.data(), sizeof(cc_point)},
        {CC_FIELD_SPEED, CC_F32, speeds.data(), CC_PACKED},
        {CC_FIELD_EXIT, CC_U64, &nearest, CC_SAME},
    };
    check(cc_agents_spawn(world, options.people, values, 3, nullptr));
}

// Returns whether everybody left, and nobody was ever off the floor.
bool run(cc_world* world, size_t people) {
    const int patience_steps = 12000;  // with nobody leaving
    const FloorCheck floor(list(cc_floor_edges, world));
    std::vector<double> step_seconds;
    size_t arrived = 0;
    size_t no_path = 0;
    size_t off_floor = 0;
    for (int waited = 0; arrived + no_path < people && waited < patience_steps; waited++) {
        step_seconds.push_back(seconds_taken([&] { check(cc_world_step(world, 1)); }));
        for (const cc_event& event : list(cc_world_events, world)) {
            arrived += event.kind == CC_EVENT_EXITED ? 1 : 0;
            no_path += event.kind == CC_EVENT_UNREACHABLE ? 1 : 0;
            waited = 0;
        }
        const std::vector<cc_agent> agents = list(cc_agents_list, world);
        std::vector<cc_point> positions(agents.size());
        check(cc_agents_read(world, agents.data(), agents.size(), CC_FIELD_POSITION, CC_F64, positions.data(),
                             sizeof(cc_point)));
        off_floor += std::count_if(positions.begin(), positions.end(), [&](auto& p) { return !floor.contains(p); });
        if (step_seconds.size() % 600 == 0) {
            std::printf("%6.0f s: %zu arrived\n", info_of(world).time, arrived);
        }
    }
    std::printf("Arrived: %zu of %zu, in %.1f s (%zu had no path)\n", arrived, people, info_of(world).time, no_path);
    std::printf("Positions off the floor: %zu\n", off_floor);
    std::printf("Instruction set: %s\n", isa_in_use());
    const double typical = median(step_seconds);
    step_seconds.resize(std::min<size_t>(step_seconds.size(), 50));
    std::printf("Time per step: %.3f ms with everybody there, %.3f ms over the run (medians)\n",
                1e3 * median(step_seconds), 1e3 * typical);
    return arrived == people && off_floor == 0;
}

}  // namespace

int main(int argc, char** argv) try {
    const Options options = parse({argv + 1, argv + argc});
    cc_world_def def = cc_default_world_def();
    def.workers = options.workers;
    const WorldPointer world = create_world(def);
    check(cc_geometry_load(world.get(), options.plan.c_str(), 0, nullptr));
    add_exits(world.get(), options);
    add_people(world.get(), options);
    check(cc_playback_start(world.get(), 0.2));
    const bool all_well = run(world.get(), options.people);
    if (!options.playback.empty()) {
        check(cc_playback_write(world.get(), options.playback.c_str(), options.plan.c_str()));
        std::printf("Playback: %s\n", options.playback.c_str());
    }
    return all_well ? 0 : 1;
} catch (const std::exception& error) {
    (void)std::fprintf(stderr, "%s\n", error.what());
    return 2;
}
