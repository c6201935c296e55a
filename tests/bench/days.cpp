// Times a campus of people on schedules, beside a twin with no behaviour that the host gives the same goals.
// usage: days [AGENTS]
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <functional>
#include <numeric>
#include <string>

#include "support.hpp"

namespace {

// Each room is a square with a block of seats, a coffee machine and a team of its own. There are no walls, so that a
// plain step is cheap and behaviour's share is not flattered.
constexpr int team_size = 50, room_size = 10, lesson = 90, lessons = 4;
constexpr int warm_steps = 64, turns = 28, steps_per_turn = 32;

std::string pair(int x, int y) { return "[" + std::to_string(x) + ", " + std::to_string(y) + "]"; }

std::string joined(int count, const std::function<std::string(int)>& item) {
    std::string text;
    for (int nth = 0; nth < count; nth++) {
        text += (nth == 0 ? "" : ", ") + item(nth);
    }
    return text;
}

std::string floor_of(int rooms) {
    const std::string side = std::to_string(rooms * room_size);
    return R"({"version": 1, "floors": [{"rectangle": [0, 0, )" + side + ", " + side + "]}]";
}

// Every lesson, each team swaps rooms with its neighbour; a quarter of them at a time.
std::string campus(int rooms, const std::string& extra_keys, const std::string& extra_sections) {
    const auto room = [&](int nth) { return R"("room )" + std::to_string(nth) + "\""; };
    const auto box = [&](int nth, int margin) {
        const int x = nth % rooms * room_size, y = nth / rooms * room_size;
        return R"("rectangle": [)" + std::to_string(x + margin) + ", " + std::to_string(y + margin) + ", " +
               std::to_string(x + room_size - margin) + ", " + std::to_string(y + room_size - margin) + "]";
    };
    const auto zone = [&](int nth) { return R"({"name": )" + room(nth) + ", " + box(nth, 0) + "}"; };
    const auto team = [&](int nth) {
        const auto entry = [&](int hour) {
            const int beside = (nth % rooms ^ 1) < rooms ? nth - nth % rooms + (nth % rooms ^ 1) : nth;
            return R"({"action": "listen", "duration": 60, "spread": 10, "at": )" +
                   std::to_string(hour * lesson + (nth / 2 % 4) * lesson / 4) + R"(, "in": )" +
                   room(hour % 2 == 0 ? nth : beside) + "}";
        };
        return R"({"name": )" + room(nth) + R"(, "schedule": [)" + joined(lessons, entry) + "]}";
    };
    const auto group = [&](int nth) {
        return R"({"class": "student", "settled": true, "count": )" + std::to_string(team_size) + R"(, "team": )" +
               room(nth) + R"(, "home": )" + room(nth) + R"(, "region": {)" + box(nth, 0) + "}}";
    };
    const std::string grid = R"(, "step": )" + pair(room_size, room_size) + R"(, "count": )" + pair(rooms, rooms) + "}";
    const std::string seats = joined(64, [](int nth) { return pair(nth % 8, nth / 8); });
    return floor_of(rooms) + R"(, "zones": [)" + joined(rooms * rooms, zone) + R"(], "teams": [)" +
           joined(rooms * rooms, team) + R"(], "groups": [)" + joined(rooms * rooms, group) + R"(],
        "objects": [{"name": "seats", "facing": 0, "slots": [)" +
           seats + R"(], "at": {"from": [1, 1])" + grid + R"(},
            {"name": "machine", "slots": [[0, 0], [-1, 0]], "at": {"from": [9, 9.2])" +
           grid + R"(}],
        "actions": [{"name": "listen", "use": "seats"}, {"name": "coffee", "use": "machine", "duration": 5},
            {"name": "idle", "one_of": ["stroll", "stand"]}, {"name": "stand", "duration": {"min": 5, "max": 20}},
            {"name": "stroll", "go": "home", "duration": 5}, {"name": "nod", "duration": 1}],
        "needs": [{"name": "thirst", "fills_in": 1200, "action": "coffee"}],
        "classes": [{"name": "student", "default": "idle", "needs": "thirst")" +
           extra_keys + "}]" + extra_sections + "}";
}

WorldPointer from_text(const std::string& text) {
    cc_scenario_def scenario = cc_default_scenario_def();
    scenario.text = text.c_str();
    return create_world(scenario);
}

class Twins {
   public:
    Twins(int rooms, const std::string& scenario, int32_t model)
        : scheduled_(from_text(scenario)),
          plain_(from_text(floor_of(rooms) + "}")),
          people_(list(cc_agents_list, scheduled_.get())),
          copies_(people_.size()),
          pairs_(2 * people_.size()) {
        const cc_values positions = read(scheduled_.get(), people_, CC_FIELD_POSITION);
        check(cc_agents_spawn(plain_.get(), copies_.size(), &positions, 1, copies_.data()));
        const cc_values steering = {CC_FIELD_MODEL, CC_I32, &model, CC_SAME};
        check(cc_agents_write(scheduled_.get(), people_.data(), people_.size(), &steering, 1));
        check(cc_agents_write(plain_.get(), copies_.data(), copies_.size(), &steering, 1));
    }

    // Adds the time of each world's step. The twin is given its goals off the clock.
    void step(double& with, double& without) {
        with += seconds_taken([&] { check(cc_world_step(scheduled_.get(), 1)); });
        const cc_values goals = read(scheduled_.get(), people_, CC_FIELD_GOAL);
        check(cc_agents_write(plain_.get(), copies_.data(), copies_.size(), &goals, 1));
        without += seconds_taken([&] { check(cc_world_step(plain_.get(), 1)); });
    }

    double mean_speed(bool of_twin) {
        read(of_twin ? plain_.get() : scheduled_.get(), of_twin ? copies_ : people_, CC_FIELD_VELOCITY);
        double sum = 0;
        for (size_t nth = 0; nth < people_.size(); nth++) {
            sum += std::hypot(pairs_[2 * nth], pairs_[2 * nth + 1]);
        }
        return sum / static_cast<double>(people_.size());
    }

    double bytes_more() {
        return static_cast<double>(info_of(scheduled_.get()).memory_bytes - info_of(plain_.get()).memory_bytes) /
               static_cast<double>(people_.size());
    }

   private:
    cc_values read(cc_world* world, const std::vector<cc_agent>& agents, cc_field field) {
        check(cc_agents_read(world, agents.data(), agents.size(), field, CC_F64, pairs_.data(), 0));
        return {field, CC_F64, pairs_.data(), CC_PACKED};
    }

    WorldPointer scheduled_, plain_;
    std::vector<cc_agent> people_, copies_;
    std::vector<double> pairs_;
};

void measure(const char* name, int rooms, const std::string& scenario, int32_t model = CC_MODEL_PEDVO) {
    Twins twins(rooms, scenario, model);
    std::vector<double> with(turns), without(turns), ratios(turns);
    double unused = 0, speed = 0, twin_speed = 0;
    for (int step = 0; step < warm_steps; step++) {
        twins.step(unused, unused);
    }
    for (int turn = 0; turn < turns; turn++) {
        for (int step = 0; step < steps_per_turn; step++) {
            twins.step(with[turn], without[turn]);
        }
        ratios[turn] = with[turn] / without[turn];
        speed += twins.mean_speed(false) / turns;
        twin_speed += twins.mean_speed(true) / turns;
    }
    const double total = std::accumulate(without.begin(), without.end(), 0.0);
    std::printf("| %s | %.1f | %.2f | %.2f | %.2f and %.2f | %.0f |\n", name, 1e3 * total / turns / steps_per_turn,
                std::accumulate(with.begin(), with.end(), 0.0) / total, *std::max_element(ratios.begin(), ratios.end()),
                speed, twin_speed, twins.bytes_more());
    (void)std::fflush(stdout);
}

}  // namespace

int main(int argc, char** argv) try {
    const double agents = argc > 1 ? std::stod(argv[1]) : 20000;
    const int rooms = std::max(2, static_cast<int>(std::lround(std::sqrt(agents / team_size))));
    std::printf("Engine: %s. %d agents.\n\n", isa_in_use(), rooms * rooms * team_size);
    std::printf("| Crowd | Twin's step, ms | Ratio | Worst turn | Mean speeds, m/s | Bytes more per agent |\n");
    std::printf("|---|---|---|---|---|---|\n");
    measure("Schedules, seats, needs and default actions", rooms, campus(rooms, "", ""));
    measure("The same under ORCA", rooms, campus(rooms, "", ""), CC_MODEL_ORCA);
    measure("The first, with a greeting for strangers", rooms,
            campus(rooms, R"(, "reactions": "greeting")", R"(, "reactions": [
        {"name": "greeting", "sees": "anybody", "within": 2, "facing": true, "relation": "stranger", "action": "nod"}])"));
    measure("The first, with all who walk choosing moves", rooms,
            campus(rooms, "", R"(, "situations": [{"name": "campus", "if": "always", "weights": "target"}])"));
} catch (const std::exception& error) {
    (void)std::fprintf(stderr, "%s\nusage: days [AGENTS]\n", error.what());
    return 2;
}
