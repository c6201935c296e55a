// Alarms, appraisals and incidents.
#include "suite.hpp"

namespace {

using Minds = InYard;

TEST_F(Minds, PanicWithinReachOfAnAlarm) {
    const Agent close = stander({2, 5}), distant = stander({18, 5});
    ok(world.write({close, distant}, field::panic_prone(1)));
    ok(world.add_alarm({Place(1, 5), 4, 1}));
    EXPECT_TRUE(run(8, EventKind::panicked).empty());
    EXPECT_EQ(run(8, EventKind::panicked).at(0).agent, close);
    EXPECT_EQ(get(distant, field::panic), 0);
    ok(world.add_alarm());
    EXPECT_EQ(run(3, EventKind::panicked).at(0).agent, distant);
    AlarmDef unseen;
    unseen.must_be_seen = true;
    EXPECT_INVALID(world.add_alarm(unseen), "needs a center");
}

TEST_F(Minds, FeelWhatTheyAppraise) {
    const Agent afraid = stander({2, 5}), proud = stander({18, 5});
    ok(world.appraise(afraid, {Bearing::prospect, -0.8}));
    ok(world.appraise(proud, {Bearing::own, 0, 0.6, 0, true}));
    EXPECT_NEAR(get(afraid, field::fear), 0.8, 1e-3);
    EXPECT_NEAR(get(proud, field::pride), 0.6, 1e-3);
    ok(world.step(5));
    EXPECT_EQ(ok(world.read({afraid, proud}, field::emotion)), listed(Emotion::fear, Emotion::pride));
    EXPECT_INVALID(world.appraise(afraid, {Bearing{6}}), "bearing is 6");
}

TEST_F(Minds, AreStirredAndDrawnByIncidents) {
    const Agent close = stander({8, 5}), distant = stander({19, 5});
    ok(world.write({close, distant}, field::mind(1)));
    IncidentDef show;
    show.appraisal = Appraisal{Bearing::own, 0.7};
    show.distance = 8;
    show.attraction = 1;
    show.kind = 12;
    const Incident incident = ok(world.add_incident({2, 5}, show));
    EXPECT_EQ(ok(world.incidents()), listed(incident));
    ok(world.step(80));
    EXPECT_EQ(ok(world.read({close, distant}, field::incident_kind)), listed(12, 0));
    EXPECT_GT(get(close, field::joy), 0.3);
    EXPECT_TRUE(is_at(where(close), {2, 5}, 2.6));
    ok(world.remove_incident(incident));
    ok(world.step(60));
    EXPECT_TRUE(ok(world.incidents()).empty());
    EXPECT_EQ(get(close, field::incident_kind), 0);
    EXPECT_STALE(world.remove_incident(incident), "stale");
    show.appraisal->bearing = Bearing{6};
    EXPECT_INVALID(world.add_incident({2, 5}, show), "bearing is 6");
    EXPECT_INVALID(cc_incidents_list(world.get(), nullptr, 0, nullptr), "out_count is null");
}

}  // namespace
