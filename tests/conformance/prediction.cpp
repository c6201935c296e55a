// The predictor through the C API and its C++ wrapper: ownership, refusals and allocation.
#include <cmath>
#include <crowdcore/crowdcore.hpp>
#include <thread>

#include "hall.hpp"

namespace {

using crowdcore::Vec2;
using testing::HasSubstr;

crowdcore::Predictor watching_two() {
    crowdcore::Predictor predictor;
    predictor.create().or_throw();
    for (int frame = 0; frame < 8; frame++) {
        predictor.observe(0.4 * frame, {{7, 0.5 * frame, 0}, {3, 20, 0.5 * frame}}).or_throw();
    }
    return predictor;
}

Vec2 end_of_first(crowdcore::Predictor& predictor) {
    crowdcore::Forecast forecast;
    predictor.predict(forecast).or_throw();
    return forecast.position(0, forecast.steps() - 1);
}

TEST(Predictor, ListsPeopleByIdAndCarriesThemOn) {
    crowdcore::Forecast forecast;
    watching_two().predict(forecast).or_throw();
    ASSERT_EQ(forecast.people().size(), 2);
    EXPECT_EQ(forecast.people()[1].id, 7);
    EXPECT_NEAR(forecast.people()[1].velocity_x, 1.25, 0.01);
    EXPECT_NEAR(forecast.position(1, 11)[0], 9.5, 0.5);
    EXPECT_NEAR(forecast.alternative(0, 19, 0)[1], 4, 0.3);
    EXPECT_GT(forecast.covariance(1, 11)[0][0], forecast.covariance(1, 0)[0][0]);
}

TEST(Predictor, IsDestroyedWithItsOwner) {
    cc_predictor* pointer = nullptr;
    {
        crowdcore::Predictor first = watching_two();
        pointer = first.get();
        const crowdcore::Predictor second = std::move(first);
        EXPECT_EQ(cc_predictor_reset(pointer), CC_OK);
    }
    EXPECT_EQ(cc_predictor_reset(pointer), CC_ERROR_STALE_HANDLE);
    EXPECT_STREQ(crowdcore::Predictor().reset().message(), "cc_predictor_reset: predictor is null");
    EXPECT_THROW(crowdcore::Predictor().reset().or_throw(), crowdcore::Error);
    EXPECT_EQ(cc_predictor_destroy(nullptr), CC_OK);
}

TEST(Predictor, IsNotMistakenForAWorld) {
    const WorldPointer world = create_world();
    const crowdcore::Predictor predictor = watching_two();
    EXPECT_EQ(cc_predictor_reset(reinterpret_cast<cc_predictor*>(world.get())), CC_ERROR_STALE_HANDLE);
    EXPECT_EQ(cc_world_step(reinterpret_cast<cc_world*>(predictor.get()), 1), CC_ERROR_STALE_HANDLE);
}

TEST(Predictor, RefusesBadDetectionsAndChangesNothing) {
    crowdcore::Predictor predictor = watching_two();
    const Vec2 before = end_of_first(predictor);
    EXPECT_THAT(predictor.observe(1, {{3, 20, 4}}).message(), HasSubstr("out of order"));
    EXPECT_THAT(predictor.observe(9, {{3, 20, 4}, {5, 0, 0}, {5, 1, 1}}).message(), HasSubstr("id 5 is a duplicate"));
    EXPECT_THAT(predictor.observe(9, {{3, 20, 4}, {5, NAN, 0}}).message(), HasSubstr("id 5 is at (NaN, 0)"));
    EXPECT_THAT(predictor.observe(NAN, {}).message(), HasSubstr("is NaN"));
    EXPECT_EQ(cc_predictor_observe(predictor.get(), 9, nullptr, 1), CC_ERROR_INVALID_ARGUMENT);
    EXPECT_EQ(predictor.set_goal(99, {0, 0}).code(), CC_ERROR_STALE_HANDLE);
    EXPECT_EQ(end_of_first(predictor), before);
}

TEST(Predictor, GivesSizesAndWritesNoFurther) {
    crowdcore::Predictor predictor = watching_two();
    size_t count = 0;
    EXPECT_EQ(cc_forecast_paths(predictor.get(), nullptr, 0, &count), CC_ERROR_INVALID_ARGUMENT);
    EXPECT_THAT(cc_last_error(), HasSubstr("no forecast"));
    check(cc_predictor_predict(predictor.get(), nullptr, nullptr));
    for (const auto read :
         {cc_forecast_paths, cc_forecast_covariances, cc_forecast_alternatives, cc_forecast_weights}) {
        check(read(predictor.get(), nullptr, 0, &count));
        std::vector<double> numbers(count + 1, -99);
        EXPECT_EQ(read(predictor.get(), numbers.data(), count - 1, &count), CC_ERROR_BUFFER_TOO_SMALL);
        EXPECT_THAT(numbers, testing::Each(-99));
        check(read(predictor.get(), numbers.data(), count + 1, &count));
        EXPECT_EQ(std::count(numbers.begin(), numbers.end(), -99), 1);
    }
    const std::vector<double> standing(26);
    std::vector<double> responses(47);
    cc_outcome outcome;
    for (const size_t capacity : {size_t{0}, responses.size()}) {
        const cc_what_if_def def = {sizeof def, 13, standing.data(), 1, 0.3, 0.5, responses.data(), capacity};
        EXPECT_EQ(cc_forecast_what_if(predictor.get(), &def, &outcome), CC_ERROR_BUFFER_TOO_SMALL);
    }
}

TEST(Predictor, SharesNothingWithAnotherOnASecondThread) {
    crowdcore::Predictor mine = watching_two(), theirs = watching_two();
    const Vec2 expected = end_of_first(mine);
    const auto repeat = [&](crowdcore::Predictor& predictor) {
        for (int time = 0; time < 200; time++) {
            EXPECT_EQ(end_of_first(predictor), expected);
        }
    };
    std::thread other([&] { repeat(theirs); });
    repeat(mine);
    other.join();
}

TEST(Predictor, AllocatesNothingWhileTracksComeAndGo) {
    Hall hall(60);
    crowdcore::Predictor predictor;
    predictor.create().or_throw();
    predictor.set_destinations({{199, 20}, {1, 1}}).or_throw();
    std::vector<Vec2> places(hall.agents.size()), trajectory(13, {10, 20}), responses;
    std::vector<cc_detection> seen;
    std::vector<float> cells;
    crowdcore::Forecast forecast;
    cc_outcome outcome;
    const auto allocated = [&] {
        uint64_t collected = 0;
        cc_predictor_info info;
        check(cc_collected_heap_bytes(&collected));
        predictor.info(info).or_throw();
        return std::pair(collected, info.allocations);
    };

    // From one person up to 40, some of them under new ids all the time. Only the first frame may allocate.
    for (size_t frame = 0; frame < 150; frame++) {
        check(cc_world_step(hall.world, 1));
        check(
            cc_agents_read(hall.world, hall.agents.data(), places.size(), CC_FIELD_POSITION, CC_F64, places.data(), 0));
        seen.clear();
        for (size_t i = 0; i <= std::min<size_t>(frame, 39); i++) {
            seen.push_back({i + 100 * ((frame + 2 * i) / 80), places[i + 10][0], places[i + 10][1]});
        }
        const auto before = allocated();
        predictor.set_floor(hall.world).or_throw();
        predictor.observe(0.1 * static_cast<double>(frame), seen).or_throw();
        predictor.set_goal(seen[0].id, {100, 30}).or_throw();
        if (frame == 0) {
            predictor.observe(0, {{999, 5, 5}}).or_throw();
        }
        predictor.predict(forecast).or_throw();
        predictor.occupancy(cc_default_occupancy_def(), cells).or_throw();
        predictor.what_if(trajectory, outcome, &responses).or_throw();
        ASSERT_EQ(allocated() == before, frame > 0) << "in frame " << frame;
    }
    EXPECT_GT(forecast.people().size(), 40);
}

}  // namespace
