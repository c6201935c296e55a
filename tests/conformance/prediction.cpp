// The predictor.
#include <thread>

#include "suite.hpp"

namespace {

// Number 3 walks north along x = 20, and number 7 east along y = 0. Both are 3.5 m on, at 1.25 m/s.
Predictor watching_two() {
    Predictor predictor = ok(Predictor::create());
    for (int frame = 0; frame < 8; frame++) {
        ok(predictor.observe(0.4 * frame, {{7, 0.5 * frame, 0}, {3, 20, 0.5 * frame}}));
    }
    return predictor;
}

Vec2 end_of_first(Predictor& predictor) {
    Forecast forecast;
    ok(predictor.predict(forecast));
    return forecast.position(0, forecast.steps() - 1);
}

class Predictors : public OnPlane {
   protected:
    Predictor predictor = watching_two();
    Forecast forecast;
};

TEST_F(Predictors, ListPeopleByIdAndCarryThemOn) {
    ok(predictor.predict(forecast));
    ASSERT_EQ(forecast.people().size(), 2U);
    EXPECT_EQ(forecast.people()[1].id, 7U);
    EXPECT_NEAR(forecast.people()[1].velocity_x, 1.25, 0.01);
    EXPECT_NEAR(forecast.position(1, 11)[0], 9.5, 0.5);
    EXPECT_NEAR(forecast.alternative(0, 19, 0)[1], 4, 0.3);
    EXPECT_GT(forecast.covariance(1, 11)[0][0], forecast.covariance(1, 0)[0][0]);
    ok(predictor.predict(forecast, {3, 1, 0, 2}));
    EXPECT_NEAR(forecast.position(1, 2)[0], 7.25, 0.4);
    EXPECT_NEAR(forecast.weight(1, 0) + forecast.weight(1, 1), 1, 1e-6);
    EXPECT_INVALID(predictor.predict(forecast, {0}), "steps");
    EXPECT_EQ(forecast.steps(), 3U);
    EXPECT_INVALID(Predictor::create({-1}), "capacity");
}

TEST_F(Predictors, ForgetTracksOneByOneOrAllAtOnce) {
    EXPECT_EQ(ok(predictor.info()).track_count, 2);
    EXPECT_EQ(ok(predictor.info()).time, 0.4 * 7);
    ok(predictor.forget({3, 99}));
    ok(predictor.predict(forecast));
    ASSERT_EQ(forecast.people().size(), 1U);
    EXPECT_EQ(forecast.people()[0].id, 7U);
    ok(predictor.reset());
    EXPECT_EQ(ok(predictor.info()).track_count, 0);
    EXPECT_TRUE(predictor.observe(0, {}));
    EXPECT_INVALID(cc_predictor_forget(predictor.get(), nullptr, 1), "ids is null");
    EXPECT_INVALID(cc_predictor_get_info(predictor.get(), nullptr), "info is null");
}

TEST_F(Predictors, HeedGoalsDestinationsAndWalls) {
    const Vec2 straight_on = end_of_first(predictor);
    ok(predictor.set_goal(3, {30, 5}));
    EXPECT_GT(end_of_first(predictor)[0], straight_on[0] + 2);
    ok(predictor.clear_goal(3));
    EXPECT_EQ(end_of_first(predictor), straight_on);
    EXPECT_STALE(predictor.set_goal(99, {0, 0}), "99");

    ok(predictor.set_destinations({{15, 0}, {20, 15}}));
    ok(predictor.predict(forecast));
    EXPECT_EQ(std::tuple(forecast.people()[0].destination, forecast.people()[1].destination), std::tuple(1, 0));
    EXPECT_INVALID(predictor.set_destinations({{1, NAN}}), "NaN");

    ok(world.add_floor(Outline::rectangle({-5, -5}, {25, 6})));
    ok(predictor.set_floor(world));
    EXPECT_GT(straight_on[1], 8);
    EXPECT_LT(end_of_first(predictor)[1], 6);
    EXPECT_INVALID(predictor.set_floor(world, NAN), "elevation");
    EXPECT_INVALID(predictor.set_floor(World()), "the world is empty");
}

TEST_F(Predictors, SayWhichCellsAreOccupied) {
    std::vector<float> cells;
    EXPECT_INVALID(predictor.occupancy({}, cells), "no forecast");
    ok(predictor.predict(forecast));
    ok(predictor.occupancy({0, 0, -0.5, 1, 6, 2}, cells));
    ASSERT_EQ(cells.size(), 12U);
    EXPECT_GT(cells[3], 0.9);
    EXPECT_LT(cells[0] + cells[11], 0.01);
}

TEST_F(Predictors, WeighARobotsTrajectories) {
    ok(predictor.predict(forecast));
    std::vector<Vec2> trajectories(13, {6, 0}), responses;
    const WhatIfOutcome alone = ok(predictor.what_if(trajectories));
    trajectories.resize(26, {6, -30});
    WhatIfOutcome outcomes[2];
    ok(predictor.what_if(trajectories, outcomes, responses));
    EXPECT_EQ(outcomes[0].risk, alone.risk);
    EXPECT_EQ(outcomes[0].riskiest, 1);
    EXPECT_GT(outcomes[0].risk_unheeded, 0.5);
    EXPECT_LT(outcomes[1].risk, 0.01);
    ASSERT_EQ(responses.size(), size_t{2} * 2 * 12);
    EXPECT_GT(distance(responses[12 + 4], {6, 0}), 0.45);
    EXPECT_TRUE(is_at(responses[36 + 4], forecast.position(1, 4), 0.05));
    EXPECT_INVALID(predictor.what_if(trajectories), "it needs 13");
    EXPECT_INVALID(predictor.what_if(Span(trajectories).slice(0, 25), outcomes), "equal share");
}

TEST_F(Predictors, AreDestroyedWithTheirOwnersAndNotMistakenForWorlds) {
    cc_predictor* pointer = predictor.get();
    EXPECT_STALE(cc_world_step(reinterpret_cast<cc_world*>(pointer), 1), "world");
    EXPECT_STALE(cc_predictor_reset(reinterpret_cast<cc_predictor*>(world.get())), "predictor");
    {
        const Predictor second = std::move(predictor);
        EXPECT_EQ(cc_predictor_reset(pointer), CC_OK);
    }
    EXPECT_STALE(cc_predictor_destroy(pointer), "predictor");
    EXPECT_INVALID(Predictor().reset(), "predictor is null");
    EXPECT_EQ(cc_predictor_destroy(nullptr), CC_OK);
}

TEST_F(Predictors, RefuseBadDetectionsAndChangeNothing) {
    const Vec2 before = end_of_first(predictor);
    EXPECT_INVALID(predictor.observe(1, {{3, 20, 4}}), "out of order");
    EXPECT_INVALID(predictor.observe(9, {{3, 20, 4}, {5, 0, 0}, {5, 1, 1}}), "id 5 is a duplicate");
    EXPECT_INVALID(predictor.observe(9, {{3, 20, 4}, {5, NAN, 0}}), "id 5 is at (NaN, 0)");
    EXPECT_INVALID(predictor.observe(NAN, {}), "is NaN");
    EXPECT_INVALID(cc_predictor_observe(predictor.get(), 9, nullptr, 1), "detections is null");
    EXPECT_EQ(end_of_first(predictor), before);
}

TEST_F(Predictors, GiveSizesAndWriteNoFurther) {
    size_t count = 0;
    EXPECT_INVALID(cc_forecast_paths(predictor.get(), nullptr, 0, &count), "no forecast");
    ok(cc_predictor_predict(predictor.get(), nullptr, nullptr));
    Person person;
    EXPECT_REFUSED(cc_forecast_people(predictor.get(), &person, 1, &count), BUFFER_TOO_SMALL, "2 needed");
    for (const auto read :
         {cc_forecast_paths, cc_forecast_covariances, cc_forecast_alternatives, cc_forecast_weights}) {
        ok(read(predictor.get(), nullptr, 0, &count));
        std::vector<double> numbers(count + 1, -99);
        EXPECT_REFUSED(read(predictor.get(), numbers.data(), count - 1, &count), BUFFER_TOO_SMALL, "needed");
        EXPECT_EQ(numbers, std::vector<double>(count + 1, -99));
        ok(read(predictor.get(), numbers.data(), count + 1, &count));
        EXPECT_EQ(std::count(numbers.begin(), numbers.end(), -99), 1);
    }
    const std::vector<double> standing(26);
    std::vector<double> responses(47);
    cc_what_if_outcome outcome;
    for (const size_t capacity : {size_t{0}, responses.size()}) {
        const cc_what_if_def def = {sizeof def, 13, standing.data(), 1, 0.3, 0.5, responses.data(), capacity};
        EXPECT_REFUSED(cc_forecast_what_if(predictor.get(), &def, &outcome), BUFFER_TOO_SMALL, "responses");
    }
}

TEST_F(Predictors, ShareNothingWithAnotherOnASecondThread) {
    Predictor theirs = watching_two();
    const Vec2 expected = end_of_first(predictor);
    const auto repeat = [&](Predictor& one) {
        for (int time = 0; time < 200; time++) {
            EXPECT_EQ(end_of_first(one), expected);
        }
    };
    std::thread other([&] { repeat(theirs); });
    repeat(predictor);
    other.join();
}

}  // namespace
