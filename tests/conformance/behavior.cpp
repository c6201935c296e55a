// Names, signals and situations.
#include "suite.hpp"

namespace {

class Behavior : public InYard {
   protected:
    Behavior() {
        ok(world.load_behavior(R"({
            "signals": [{"name": "bell", "value": 2}, {"name": "go"}],
            "classes": [{"name": "pupil", "behavior": "school", "data": {"hat": "red"}}],
            "behaviors": [{"name": "school", "states": [
                {"name": "wait", "next": {"if": {"signal": "go"}, "to": "leave"}},
                {"name": "leave", "go": {"point": [18, 5]}}]}],
            "situations": [{"name": "lawn", "region": {"circle": [3, 3, 2]}}, {"name": "club", "capacity": 2}]})"));
    }
};

using Situations = Behavior;

TEST_F(Behavior, HasNumberedNames) {
    EXPECT_EQ(ok(world.count<Signal>()), 2);
    EXPECT_EQ(ok(world.find<Signal>("go")), Signal{2});
    EXPECT_EQ(ok(world.name_of(Signal{1})), "bell");
    EXPECT_EQ(ok(world.name_of(ok(world.find<State>("school")))), "school.wait");
    EXPECT_TRUE(mentions(ok(world.describe(ok(world.find<PopulationClass>("pupil")))), "\"red\""));
    ok(world.load_behavior(R"({"signals": [{"name": "più"}]})"));
    EXPECT_EQ(ok(world.name_of(Signal{3})), "più");

    int32_t count = 0;
    EXPECT_INVALID(world.load_behavior(R"({"classes": [{"name": "a", "behavior": "absent"}]})"), "absent");
    EXPECT_INVALID(world.find<Signal>("gong"), "gong");
    EXPECT_INVALID(world.name_of(Signal{9}), "9");
    EXPECT_INVALID(world.describe(PopulationClass{9}), "9");
    EXPECT_INVALID(cc_names_count(world.get(), 99, &count), "99");
}

TEST_F(Behavior, FollowsSignals) {
    const PopulationClass pupil = ok(world.find<PopulationClass>("pupil"));
    const Agent agent = ok(world.spawn_one({field::position({10, 5}), field::population_class(pupil)}));
    const Signal go = ok(world.find<Signal>("go"));
    EXPECT_EQ(ok(world.signal(ok(world.find<Signal>("bell")))), 2);
    ok(world.step(10));
    EXPECT_EQ(get(agent, field::state), ok(world.find<State>("school.wait")));
    ok(world.set_signal(go, 1));
    EXPECT_EQ(ok(world.signal(go)), 1);
    EXPECT_EQ(run(100, EventKind::state_entered).at(0).subject_as<State>(), ok(world.find<State>("school.leave")));
    EXPECT_TRUE(is_at(where(agent), {18, 5}, 0.5));
    EXPECT_INVALID(world.set_signal(go, NAN), "NaN");
    EXPECT_INVALID(world.signal(Signal{9}), "9");
}

TEST_F(Situations, TakeInThoseWhoStandInThem) {
    const SituationType lawn = ok(world.find<SituationType>("lawn"));
    const Situation drawn = ok(world.situations(lawn)).at(0), copy = ok(world.add_situation(lawn, {15, 5}));
    EXPECT_EQ(ok(world.situations(lawn)), listed(drawn, copy));
    const Agent west = stander({3, 3}), east = stander({15, 5});
    EXPECT_EQ(run(5, EventKind::situation_entered).size(), 2U);
    EXPECT_EQ(ok(world.members(drawn)), listed(west));
    EXPECT_EQ(ok(world.situations_of(east)), listed(copy));
    ok(world.remove_situation(copy));
    EXPECT_EQ(run(5, EventKind::situation_left).at(0).agent, east);
    EXPECT_TRUE(ok(world.situations_of(east)).empty());
    EXPECT_STALE(world.remove_situation(copy), "stale");
    EXPECT_STALE(world.members(copy), "stale");
    EXPECT_STALE(world.situations_of({}), "null handle");
    EXPECT_INVALID(world.add_situation(SituationType{9}), "9");
    EXPECT_INVALID(world.situations(SituationType{9}), "9");
}

TEST_F(Situations, AreJoinedAndLeft) {
    const Situation club = ok(world.add_situation(ok(world.find<SituationType>("club"))));
    const Agent first = stander({10, 1}), second = stander({12, 1}), third = stander({14, 1});
    EXPECT_INVALID(world.join_situation(club, {first, second, third}), "holds 2");
    ok(world.join_situation(club, {first, second}));
    EXPECT_EQ(ok(world.members(club)), listed(first, second));
    ok(world.leave_situation(club, first));
    ok(world.step(5));
    EXPECT_EQ(ok(world.members(club)), listed(second));
    EXPECT_STALE(world.leave_situation({}, second), "null handle");
}

}  // namespace
