// Events, actors' entries and mesh instances, while agents come and go.
#include "Bridge/entity_map.hpp"
#include "Bridge/instance_group.hpp"
#include "game.hpp"

// Each of them raises an event in the next step.
static Agents three_at_their_goals(Game& game) {
    const std::vector<Vec3> places = {{0, 0, 0}, {0, 900, 0}, {0, 1800, 0}};
    Agents agents = spawn(game.crowd, places, 0, {});
    EXPECT_TRUE(set_goals(game.crowd, agents, places));
    return agents;
}

TEST(UnrealEvents, NoneComesForAnAgentThatAHandlerRemoved) {
    Game game;
    Agents others = three_at_their_goals(game);
    game.crowd.advance(0.25);
    Event event;
    ASSERT_TRUE(game.crowd.next_event(event));
    others.erase(std::find(others.begin(), others.end(), event.agent));
    game.crowd.remove({event.agent, others[0], others[0], 0});
    spawn(game.crowd, std::vector<Vec3>(500), 0, {});
    ASSERT_TRUE(game.crowd.next_event(event));
    EXPECT_EQ(event.agent, others[1]);
    EXPECT_EQ(event.kind, CC_EVENT_ARRIVED);
    EXPECT_FALSE(game.crowd.next_event(event));
}

TEST(UnrealEvents, AHandlerMayCloseTheCrowd) {
    Game game;
    three_at_their_goals(game);
    game.crowd.advance(0.25);
    Event event;
    ASSERT_TRUE(game.crowd.next_event(event));
    game.crowd.close();
    EXPECT_FALSE(game.crowd.next_event(event));
}

TEST(UnrealEvents, EachComesOnceThoughMostFramesTakeNoStep) {
    Game game;
    three_at_their_goals(game);
    EXPECT_EQ(game.play(1).size(), 3U);
}

TEST(UnrealEvents, AnExitIsReportedThoughTheAgentIsGone) {
    Game game;
    ASSERT_TRUE(add_exit(game.crowd, {{0, 400, 0}, 100, 50, 0}, "gate"));
    const Agents agents = spawn(game.crowd, {{}}, 0, {});
    ASSERT_TRUE(send_to_exit(game.crowd, agents, "nearest"));
    const std::vector<Event> events = game.play(5);
    ASSERT_EQ(events.size(), 1U);
    EXPECT_EQ(events[0].kind, CC_EVENT_EXITED);
    EXPECT_NEAR(events[0].location.y, 335, 15);
    EXPECT_FALSE(game.crowd.contains(agents[0]));
}

TEST(UnrealEntities, AVisitMayUnbindAnybody) {
    EntityMap<std::string> actors;
    for (const cc_agent agent : {1, 2, 3, 4}) {
        actors.bind(agent, std::to_string(agent));
    }
    std::string visited;
    actors.for_each([&](cc_agent agent, const std::string& name) {
        actors.unbind(agent);
        actors.unbind(2);
        visited += name;
    });
    EXPECT_EQ(visited, "134");
    EXPECT_EQ(actors.find(3), "");
}

TEST(UnrealInstances, EachAgentKeepsItsInstanceAndFreeOnesAreUsedAgain) {
    Game game;
    InstanceGroup group;
    const Agents agents = three_at_their_goals(game);
    for (const cc_agent agent : agents) {
        group.add(agent);
    }
    ASSERT_EQ(cc_agents_remove(game.crowd.world(), agents.data(), 1), CC_OK);
    EXPECT_EQ(group.agents(game.crowd), (Agents{agents[1], agents[2]}));
    const std::vector<Instance> instances = group.update(game.crowd, 140);
    ASSERT_EQ(instances.size(), 3U);
    EXPECT_EQ(instances[0].agent, 0U);
    EXPECT_TRUE(is_near(instances[2].pose.location, {0, 1800, 0}));
    EXPECT_EQ(group.index_of(agents[0]), -1);
    EXPECT_EQ(group.agent_at(2), agents[2]);
    EXPECT_EQ(group.agent_at(-1), 0U);

    const cc_agent late = spawn(game.crowd, {{70, 80, 0}}, 0, {}).at(0);
    group.add(late);
    EXPECT_EQ(group.index_of(late), 0);
    EXPECT_TRUE(is_near(group.update(game.crowd, 140).at(0).pose.location, {70, 80, 0}));
}

TEST(UnrealInstances, TheWalkCycleFollowsTheDistanceWalked) {
    Game game;
    InstanceGroup group;
    const cc_agent agent = game.walker({}, {0, 5000, 0});
    group.add(agent);
    game.play(2);
    Instance last = group.update(game.crowd, 150).at(0);
    const double start = last.pose.location.y;
    double cycles = 0;
    game.play(5, [&] {
        const Instance now = group.update(game.crowd, 150).at(0);
        cycles += std::fmod(now.phase - last.phase + 1.0, 1.0);
        last = now;
    });
    EXPECT_NEAR(cycles, (last.pose.location.y - start) / 150, 0.01);
    EXPECT_NEAR(last.speed, 138, 1);
}

TEST(UnrealInstances, ABatchIsVaried) {
    Game game;
    InstanceGroup group;
    for (const cc_agent agent : spawn(game.crowd, std::vector<Vec3>(400), 0, {})) {
        group.add(agent);
    }
    std::array<int, 4> quarters{};
    for (const Instance& instance : group.update(game.crowd, 140)) {
        quarters.at(static_cast<size_t>(instance.variety * 4))++;
    }
    EXPECT_GT(*std::min_element(quarters.begin(), quarters.end()), 70);
}
