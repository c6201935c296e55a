// What the C++ wrapper adds: ownership, results, buffers and checks of sizes.
#include "suite.hpp"

namespace {

using Wrapper = InYard;

TEST_F(Wrapper, DestroysAWorldWithItsLastOwner) {
    const auto is_alive = [](cc_world* pointer) { return cc_world_step(pointer, 0) == CC_OK; };
    World first = ok(World::create()), second = ok(World::create());
    cc_world *kept = first.get(), *replaced = second.get();
    second = std::move(first);
    EXPECT_TRUE(is_alive(kept));
    EXPECT_FALSE(is_alive(replaced));
    {
        const World third = std::move(second);
        EXPECT_EQ(third.get(), kept);
    }
    EXPECT_FALSE(is_alive(kept));
}

TEST_F(Wrapper, KeepsCallbacksForAsLongAsTheirWorld) {
    const auto messages = std::make_shared<int>(0);
    std::vector<World> worlds;
    worlds.push_back(ok(World::create({1, 0.1, 0, {}, [messages](LogLevel, const char*) { ++*messages; }})));
    worlds.resize(50);
    ok(worlds[0].add_floor("POLYGON ((0 0, 20000 0, 0 9000, 0 0))"));
    EXPECT_EQ(*messages, 1);
    EXPECT_EQ(messages.use_count(), 2);
    worlds.clear();
    EXPECT_EQ(messages.use_count(), 1);
}

TEST_F(Wrapper, GivesAValueOrAStatus) {
    const Result<Point> found = world.nearest_point({1, 2}, 1);
    EXPECT_TRUE(found && found->y == 2 && *found.message() == '\0');
    const Result<Exit> missing = world.find_exit("north");
    EXPECT_FALSE(missing);
    EXPECT_EQ(*missing, Exit{});
    EXPECT_EQ(missing.value_or(nearest_exit), nearest_exit);
    EXPECT_EQ(world.find_exit("nearest").value_or({}), nearest_exit);
    try {
        world.find_path({1, 1}, {50, 1}).or_throw();
        ADD_FAILURE() << "nothing was thrown";
    } catch (const Error& error) {
        EXPECT_EQ(error.code(), CC_ERROR_OFF_FLOOR);
        EXPECT_TRUE(mentions(error.what(), "(50, 1)"));
    }
}

TEST_F(Wrapper, GrowsShrinksAndReusesABuffer) {
    std::vector<Agent> found;
    const Agent first = stander({1, 1});
    ok(world.agents_near({1, 1}, 5, found));
    EXPECT_EQ(found, listed(first));
    const Agent second = stander({2, 1}), third = stander({3, 1});
    ok(world.agents_near({1, 1}, 5, found));
    EXPECT_EQ(found, listed(first, second, third));
    const Agent* memory = found.data();
    ok(world.agents_near({3, 1}, 0.1, found));
    EXPECT_EQ(found, listed(third));
    EXPECT_EQ(found.data(), memory);
    EXPECT_INVALID(world.agents_near({1, 1}, NAN, found), "distance");
    EXPECT_EQ(found, listed(third));

    std::vector<float> radii = {7, 8};
    EXPECT_STALE(world.read({first, second, Agent{}}, field::radius, radii), "null handle");
    EXPECT_STALE(world.read(Agent{}, field::radius, radii), "null handle");
    EXPECT_EQ(radii, listed(7.0F, 8.0F));
}

TEST_F(Wrapper, RefusesArraysOfTheWrongSize) {
    const Agent agents[] = {stander({1, 1}), stander({2, 1})};
    const Vec2 two[] = {{5, 5}, {6, 6}};
    double three[] = {1, 1, 1};
    Transform transforms[3];
    EXPECT_INVALID(world.write(agents, field::speed(three)), "one for each agent");
    EXPECT_INVALID(world.spawn({field::position(two), field::speed(three)}), "one for each agent");
    EXPECT_INVALID(world.spawn_one(field::position(two)), "one for each agent");
    EXPECT_INVALID(world.read(agents, field::speed, three), "one item for each agent");
    EXPECT_INVALID(world.write(agents, std::vector<Values>(field_count + 1, field::speed(1))),
                   "more values than fields");
    EXPECT_INVALID(world.write(agents, field::speed(Strided<double>{three, 2, CC_SAME})), "stride");
    EXPECT_INVALID(world.pose(agents, 1, Space::agent, transforms), "equal share");
    EXPECT_INVALID(world.scatter(SIZE_MAX), "too large");
}

TEST_F(Wrapper, TakesEmptyBatches) {
    const std::vector<Point> nowhere;
    const std::vector<Agent> nobody = ok(world.spawn({field::position(nowhere), field::speed(1)}));
    EXPECT_TRUE(nobody.empty());
    EXPECT_TRUE(world.write(nobody, field::elevation(member(nowhere, &Point::elevation))));
    EXPECT_TRUE(ok(world.read(nobody, field::position)).empty());
    EXPECT_TRUE(world.remove({}));
    EXPECT_TRUE(world.pose(nobody, 1, Space::agent, Span<Transform>()));
    EXPECT_EQ(ok(world.info()).agent_count, 0);
}

}  // namespace
