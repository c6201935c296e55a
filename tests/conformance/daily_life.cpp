// Objects, the clock, appointments and tasks.
#include "suite.hpp"

namespace {

class Office : public InYard {
   protected:
    Office() {
        ok(world.load_behavior(R"({
            "clock": {"start": "8:00"},
            "objects": [{"name": "desk", "template": true, "can": "write", "properties": {"paper": 5}}],
            "actions": [
                {"name": "work", "use": "desk", "duration": "open", "do": {"property": "paper", "by": -1}},
                {"name": "wave", "duration": "open"}]})"));
        desk_type = ok(world.find<ObjectType>("desk"));
        desk = ok(world.add_object(desk_type, {6, 5}, 1));
        work = ok(world.find<Action>("work"));
        wave = ok(world.find<Action>("wave"));
    }

    static constexpr double hour = 3600;
    ObjectType desk_type{};
    Object desk{};
    Action work{}, wave{};
    Agent clerk = stander({2, 5});
};

using Objects = Office;
using Schedules = Office;
using Orders = Office;

TEST_F(Objects, AreFollowedByThoseWhoUseThem) {
    ok(world.order(clerk, work));
    ok(world.step(60));
    EXPECT_EQ(get(clerk, field::held_object), desk);
    const ObjectInfo info = ok(world.object_info(desk));
    EXPECT_EQ(std::tuple(info.type, info.position.x, info.position.y, info.heading, info.slot_count, info.people),
              std::tuple(desk_type, 6.0, 5.0, 1.0, 1, 1));
    ok(world.move_object(desk, {10, 2}));
    ok(world.step(80));
    EXPECT_TRUE(is_at(where(clerk), {10, 2}, 0.5));
    EXPECT_REFUSED(world.move_object(desk, {50, 2}), OFF_FLOOR, "50");
    ok(world.remove_object(desk));
    EXPECT_EQ(run(5, EventKind::action_ended).at(0).outcome(), Outcome::object_lost);
    EXPECT_STALE(world.remove_object(desk), "stale");
    EXPECT_STALE(world.object_info(desk), "stale");
}

TEST_F(Objects, AreListedAndPreferredByTheirOwners) {
    const Object own = ok(world.add_object(desk_type, {15, 5}));
    EXPECT_EQ(ok(world.objects()), listed(desk, own));
    EXPECT_EQ(ok(world.objects("write")), listed(desk, own));
    ok(world.set_object_owner(own, clerk));
    EXPECT_EQ(ok(world.object_info(own)).owner, clerk);
    ok(world.order(clerk, work));
    ok(world.step(5));
    EXPECT_EQ(get(clerk, field::held_object), own);
    EXPECT_INVALID(world.add_object(ObjectType{9}, {1, 1}), "9");
    EXPECT_STALE(world.set_object_owner(own, Agent{raw(desk)}), "agent");
    EXPECT_INVALID(world.objects("piano"), "piano");
}

TEST_F(Objects, SharePropertiesWithTheHost) {
    const Property paper = ok(world.find<Property>("paper"));
    EXPECT_EQ(ok(world.object_property(desk, paper)), 5);
    ok(world.set_object_property(desk, paper, 20));
    ok(world.order(clerk, work));
    ok(world.step(60));
    EXPECT_EQ(ok(world.object_property(desk, paper)), 19);
    EXPECT_INVALID(world.set_object_property(desk, paper, NAN), "NaN");
    EXPECT_INVALID(world.object_property(desk, Property{9}), "9");
}

TEST_F(Schedules, GoByTheClock) {
    EXPECT_EQ(ok(world.clock()).time, 8 * hour);
    ok(world.set_clock(9 * hour, 60));
    ok(world.step(10));
    EXPECT_NEAR(ok(world.clock()).time, 9 * hour + 60, 1e-3);
    EXPECT_EQ(ok(world.clock()).speed, 60);
    EXPECT_INVALID(world.set_clock(0, -1), "speed");
    EXPECT_INVALID(World().clock(), "world is null");
}

TEST_F(Schedules, AreKeptUntilTheirAppointmentsAreRemoved) {
    AppointmentDef def = {work, clerk, {}, {}, 8 * hour + 10, 600, 1, 1, {}, 55};
    const Appointment appointment = ok(world.add_appointment(def));
    EXPECT_EQ(ok(world.appointments()), listed(appointment));
    const AppointmentDef kept = ok(world.appointment(appointment));
    EXPECT_EQ(std::tuple(kept.action, kept.agent, kept.start, kept.duration, kept.spread, kept.days, kept.priority),
              std::tuple(work, clerk, def.start, 600.0, 1.0, 1, 55));
    EXPECT_NEAR(static_cast<double>(run(150, EventKind::action_started).at(0).step), 100, 5);
    EXPECT_EQ(get(clerk, field::motive), Motive::schedule);
    ok(world.remove_appointment(appointment));
    ok(world.step(5));
    EXPECT_EQ(get(clerk, field::action), Action{});
    EXPECT_STALE(world.remove_appointment(appointment), "stale");
    EXPECT_STALE(world.appointment(appointment), "stale");
    def.priority = 999;
    EXPECT_INVALID(world.add_appointment(def), "priority");
    EXPECT_INVALID(cc_appointments_list(world.get(), nullptr, 0, nullptr), "out_count is null");
}

TEST_F(Schedules, PutThoseWhoSettleWhereTheyWouldBe) {
    ok(world.add_appointment({work, clerk, {}, {}, 7 * hour, 2 * hour}));
    ok(world.settle(clerk));
    EXPECT_TRUE(is_at(where(clerk), {6, 5}, 0.5));
    EXPECT_STALE(world.settle(Agent{}), "null handle");
}

TEST_F(Orders, AreQueuedByPriorityThenFinishedOrCancelled) {
    ok(world.order(clerk, work, {20}));
    ok(world.order(clerk, wave, {90}));
    EXPECT_EQ(run(3, EventKind::action_started).at(0).action(), wave);
    const std::vector<Task> queue = ok(world.tasks(clerk));
    ASSERT_EQ(queue.size(), 2U);
    EXPECT_EQ(std::tuple(queue[0].action, queue[0].motive, queue[0].state, queue[0].priority, queue[1].action),
              std::tuple(wave, Motive::order, TaskState::running, 90, work));
    EXPECT_TRUE(mentions(ok(world.explain(clerk)), "wave"));

    ok(world.finish_actions(clerk));
    const Event finished = run(1, EventKind::action_ended).at(0);
    EXPECT_EQ(std::tuple(finished.action(), finished.outcome()), std::tuple(wave, Outcome::completed));
    ok(world.cancel_tasks(clerk));
    const Event cancelled = run(1, EventKind::task_ended).at(0);
    EXPECT_EQ(std::tuple(cancelled.action(), cancelled.outcome()), std::tuple(work, Outcome::cancelled));
    EXPECT_TRUE(ok(world.tasks(clerk)).empty());

    EXPECT_INVALID(world.order(clerk, Action{9}), "9");
    EXPECT_STALE(world.finish_actions(Agent{}), "null handle");
    EXPECT_STALE(world.cancel_tasks(Agent{}), "null handle");
    EXPECT_STALE(world.tasks({}), "null handle");
    EXPECT_STALE(world.explain({}), "null handle");
}

}  // namespace
