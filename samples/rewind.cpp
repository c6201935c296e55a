// Rollback networking in miniature. A player's input arrives 8 frames late, so every frame rewinds 8 steps and plays
// them again with what is now known. The outcome must match a run that had each input on time.
#include <crowdcore/crowdcore.hpp>
#include <cstdio>

namespace {

namespace field = crowdcore::field;
using crowdcore::SnapshotKind;

constexpr int delay = 8;
constexpr int frames = 200;
constexpr size_t people = 1000;

struct Game {
    Game() {
        world.add_floor("POLYGON ((0 0, 40 0, 40 40, 0 40, 0 0), (15 15, 25 15, 20 25, 15 15))").or_throw();
        const std::vector<crowdcore::Point> scattered = world.scatter(2 * people).or_throw();
        const crowdcore::Span places(scattered);
        player = world.spawn({field::position(places.slice(0, people)), field::goal(places.slice(people, people))})
                     .or_throw()
                     .front();
    }

    // The player pushes the stick one of four ways.
    void step(int stick) {
        const float ways[4][2] = {{2, 0}, {0, 2}, {-2, 0}, {0, -2}};
        world.write(player, field::preferred_velocity(ways[stick])).or_throw();
        world.step().or_throw();
    }

    crowdcore::World world = crowdcore::World::create().or_throw();
    crowdcore::Agent player{};
};

int input_at(int frame) { return frame < 0 ? 0 : frame / 13 % 4; }

}  // namespace

int main() try {
    Game game;
    Game straight;
    std::vector<char> confirmed;  // the world before the first frame whose input is unknown
    game.world.save(confirmed, SnapshotKind::light).or_throw();
    int wrong_guesses = 0;
    for (int known = 0; known < frames; known++) {
        game.world.restore(confirmed).or_throw();
        game.step(input_at(known));
        straight.step(input_at(known));
        if (game.world.state_hash().or_throw() != straight.world.state_hash().or_throw()) {
            throw std::runtime_error("the rewound run differs");
        }
        game.world.save(confirmed, SnapshotKind::light).or_throw();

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
