// Rollback networking in miniature. A player's input arrives 8 frames late, so every frame rewinds 8 steps and plays
// them again with what is now known. The outcome must match a run that had each input on time.
#include <array>
#include <cstdio>

#include "support.hpp"

namespace {

constexpr int delay = 8;
constexpr int frames = 200;

struct Game {
    Game() {
        const cc_outline square = cc_wkt("POLYGON ((0 0, 40 0, 40 40, 0 40, 0 0), (15 15, 25 15, 20 25, 15 15))");
        check(cc_floor_add(world.get(), &square, nullptr));
        std::vector<cc_point> places(2 * people.size());
        check(cc_scatter(world.get(), nullptr, places.size(), places.data()));
        const cc_values values[] = {
            {CC_FIELD_POSITION, CC_F64, places.data(), sizeof(cc_point)},
            {CC_FIELD_GOAL, CC_F64, &places[people.size()], sizeof(cc_point)},
        };
        check(cc_agents_spawn(world.get(), people.size(), values, 2, people.data()));
    }

    // The first person is the player, who pushes the stick one of four ways.
    void step(int stick) {
        const float ways[4][2] = {{2, 0}, {0, 2}, {-2, 0}, {0, -2}};
        const cc_values wish = {CC_FIELD_PREFERRED_VELOCITY, CC_F32, ways[stick], CC_PACKED};
        check(cc_agents_write(world.get(), people.data(), 1, &wish, 1));
        check(cc_world_step(world.get(), 1));
    }

    WorldPointer world = create_world();
    std::array<cc_agent, 1000> people{};
};

int input_at(int frame) { return frame < 0 ? 0 : frame / 13 % 4; }

}  // namespace

int main() try {
    Game game;
    Game straight;
    std::vector<char> confirmed;  // the world before the first frame whose input is unknown
    save(game.world.get(), CC_SNAPSHOT_LIGHT, confirmed);
    int wrong_guesses = 0;
    for (int known = 0; known < frames; known++) {
        check(cc_world_restore(game.world.get(), confirmed.data(), confirmed.size()));
        game.step(input_at(known));
        straight.step(input_at(known));
        if (hash_of(game.world.get()) != hash_of(straight.world.get())) {
            throw std::runtime_error("the rewound run differs");
        }
        save(game.world.get(), CC_SNAPSHOT_LIGHT, confirmed);

        // On to the present, guessing that the stick has not moved.
        for (int guessed = 0; guessed < delay; guessed++) {
            game.step(input_at(known));
        }
        wrong_guesses += input_at(known + delay) != input_at(known) ? 1 : 0;
    }
    std::printf("%d frames, each rewound by %d steps (%d after a wrong guess), match the straight run.\n", frames,
                delay, wrong_guesses);
} catch (const std::exception& error) {
    (void)std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
