// Spawning, fields and orders.
#include "game.hpp"

static double field_of(const Game& game, cc_agent agent, const std::string& name) {
    double value = -1;
    EXPECT_TRUE(get_field(game.crowd, agent, name, value));
    return value;
}

TEST(UnrealSpawn, FieldsOverrideThePresetWhichOverridesTheRest) {
    Game game;
    AgentSettings settings;
    settings.model = CC_MODEL_ORCA;
    settings.radius = 31;
    settings.preset = "calm";
    settings.fields = {{"speed", 90}, {"party", 4}};
    const cc_agent agent = spawn(game.crowd, {{}}, 0, settings).at(0);
    EXPECT_NEAR(field_of(game, agent, "radius"), 31, 1e-3);
    EXPECT_EQ(field_of(game, agent, "model"), CC_MODEL_HIDAC);
    EXPECT_NEAR(field_of(game, agent, "speed"), 90, 1e-3);
    EXPECT_EQ(field_of(game, agent, "party"), 4);
}

TEST(UnrealSpawn, SpeedsAreSpread) {
    Game game;
    AgentSettings settings;
    settings.speed_spread = 30;
    std::set<double> speeds;
    for (const cc_agent agent : spawn(game.crowd, std::vector<Vec3>(200), 0, settings)) {
        speeds.insert(field_of(game, agent, "speed"));
    }
    ASSERT_GT(speeds.size(), 190U);
    EXPECT_NEAR(*speeds.begin(), 110, 2.01);
    EXPECT_NEAR(*speeds.rbegin(), 166, 2.01);
}

TEST(UnrealSpawn, ARefusalLeavesNobodyAndSaysWhy) {
    Game game;
    game.import_mesh(mesh_of({{{0, 0, 0}, {500, 500, 0}}}));
    EXPECT_TRUE(spawn(game.crowd, {{100, 100, 0}, {100, 900, 0}}, 0, {}).empty());
    EXPECT_TRUE(game.has_logged("no floor is within 250 cm of X=100 Y=900 Z=0"));
    AgentSettings settings;
    settings.radius = -5;
    EXPECT_TRUE(spawn(game.crowd, {{100, 100, 0}}, 0, settings).empty());
    EXPECT_TRUE(game.has_logged("radius"));
    settings = {};
    settings.preset = "jolly";
    EXPECT_TRUE(spawn(game.crowd, {{100, 100, 0}}, 0, settings).empty());
    EXPECT_TRUE(game.has_logged("jolly"));
    EXPECT_TRUE(game.crowd.agents().empty());
}

TEST(UnrealFields, AreInCentimetresAndDegrees) {
    Game game;
    game.crowd.space.origin = {0, 0, 1000};
    const cc_agent agent = spawn(game.crowd, {{}}, 0, {}).at(0);
    const std::vector<std::tuple<std::string, double, double>> cases = {
        {"radius", 35, 0.35},     {"max_speed", 450, 4.5},        {"max_acceleration", 800, 8}, {"time_horizon", 3, 3},
        {"heading", 45, -0.7854}, {"max_turn_rate", 180, 3.1416}, {"elevation", 50, 10.5}};
    for (const auto& [name, value, expected] : cases) {
        ASSERT_TRUE(set_field(game.crowd, {agent}, name, value));
        double native = 0;
        cc_agents_read(game.crowd.world(), &agent, 1, all_fields().at(name).id, CC_F64, &native, CC_PACKED);
        EXPECT_NEAR(native, expected, 1e-4) << name;
        EXPECT_NEAR(field_of(game, agent, name), value, 1e-3) << name;
    }
}

TEST(UnrealFields, EveryUnitOfTheLibraryHasBeenThoughtOf) {
    const std::set<std::string> known = {"", "steps", "s", "1/s", "1/m²", "m", "m/s", "m/s²", "rad", "rad/s"};
    ASSERT_GT(all_fields().size(), 100U);
    for (const auto& [name, field] : all_fields()) {
        EXPECT_EQ(known.count(field.info.unit), 1U) << name;
    }
}

TEST(UnrealFields, TheGoalIsALocationAndTheVelocityADirection) {
    Game game;
    game.crowd.space.origin = {7000, 8000, 900};
    const cc_agent agent = game.walker({0, 0, 40}, {0, 2000, 40});
    game.play(2);
    Vec3 value;
    ASSERT_TRUE(get_vector_field(game.crowd, agent, "goal", value));
    EXPECT_TRUE(is_near(value, {0, 2000, 40}));
    ASSERT_TRUE(get_vector_field(game.crowd, agent, "velocity", value));
    EXPECT_TRUE(is_near(value, {0, 138, 0}, 1));
}

TEST(UnrealFields, MistakesAreNamedAndChangeNothing) {
    Game game;
    const Agents agents = spawn(game.crowd, {{}}, 0, {});
    const uint64_t before = game.hash();
    const std::vector<std::tuple<std::string, double, std::string>> cases = {
        {"sped", 1, "none of that name"},       {"goal", 1, "is a vector"},
        {"follow", 1, "holds a handle"},        {"party", 1.5, "whole number"},
        {"party", 1e12, "whole number"},        {"party", std::nan(""), "whole number"},
        {"density", 1, "read but not written"}, {"radius", 1e6, "CC_ERROR_INVALID_ARGUMENT"}};
    for (const auto& [name, value, words] : cases) {
        EXPECT_FALSE(set_field(game.crowd, agents, name, value));
        EXPECT_TRUE(game.has_logged(words));
    }
    EXPECT_FALSE(set_named_field(game.crowd, agents, "model", "pedv"));
    EXPECT_TRUE(game.has_logged("no value named \"pedv\""));
    EXPECT_FALSE(set_goals(game.crowd, agents, {{}, {}}));
    EXPECT_TRUE(game.has_logged("2 locations were given for 1 agents"));
    EXPECT_EQ(game.hash(), before);
}

TEST(UnrealOrders, SteerFollowAndTeleport) {
    Game game;
    const Agents pair = spawn(game.crowd, {{}, {-300, 0, 0}}, 0, {});
    ASSERT_TRUE(steer(game.crowd, {pair.at(0)}, {0, 80, 0}));
    ASSERT_TRUE(follow(game.crowd, {pair.at(1)}, pair[0]));
    game.play(10);
    EXPECT_TRUE(is_near(game.pose(pair[0]).location, {0, 790, 0}, 40));
    EXPECT_TRUE(is_near(game.pose(pair[1]).location, game.pose(pair[0]).location, 200));
    ASSERT_TRUE(teleport(game.crowd, pair[0], {-4000, 900, 0}));
    EXPECT_TRUE(is_near(game.pose(pair[0]).location, {-4000, 900, 0}));
    EXPECT_EQ(agents_near(game.crowd, {-4000, 850, 0}, 60), Agents{pair[0]});
}

TEST(UnrealOrders, ASignalMovesABehaviourOn) {
    Game game;
    ASSERT_TRUE(add_exit(game.crowd, {{300, 0, 0}, 50, 50, 0}, "street"));
    ASSERT_TRUE(load_behavior(game.crowd, R"({"signals": [{"name": "fire"}], "behaviors": [{"name": "guest", "states": [
        {"name": "idle", "next": {"if": {"signal": "fire"}, "to": "leave"}},
        {"name": "leave", "go": {"exit": "street"}}]}]})"));
    ASSERT_TRUE(set_named_field(game.crowd, spawn(game.crowd, {{}}, 0, {}), "state", "guest.idle"));
    EXPECT_EQ(count_of(game.play(5), CC_EVENT_EXITED), 0U);
    ASSERT_TRUE(set_signal(game.crowd, "fire", 1));
    EXPECT_EQ(count_of(game.play(5), CC_EVENT_EXITED), 1U);
}

TEST(UnrealPlaces, ARegionTurnsAsUnrealsYawDoes) {
    Game game;
    const std::vector<Vec3> locations = scatter(game.crowd, {{1000, 2000, 70}, 1000, 20, 45}, 20, 30, 0);
    ASSERT_EQ(locations.size(), 20U);
    for (const Vec3& location : locations) {
        EXPECT_NEAR(location.y - 2000, location.x - 1000, 29);
        EXPECT_NEAR(location.z, 70, 0.01);
    }
    EXPECT_TRUE(scatter(game.crowd, {{}, 100, 100, 0}, -1, 30, 0).empty());
    EXPECT_TRUE(game.has_logged("the count is -1"));
    EXPECT_TRUE(scatter(game.crowd, {{}, 100, 100, 0}, 500, 30, 0).empty());
    EXPECT_TRUE(game.has_logged("Cannot scatter"));
}

TEST(UnrealPlaces, AnAlarmReachesAsFarAsItIsTold) {
    Game game;
    AgentSettings nervous;
    nervous.fields = {{"panic_prone", 1}};
    const Agents pair = spawn(game.crowd, {{0, 900, 0}, {0, -900, 0}}, 0, nervous);
    ASSERT_TRUE(raise_alarm(game.crowd, {0, 600, 0}, 400, 1));
    game.play(1);
    EXPECT_GT(field_of(game, pair.at(0), "panic"), 0.5);
    EXPECT_EQ(field_of(game, pair.at(1), "panic"), 0);
}
