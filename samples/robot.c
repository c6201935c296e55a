/*
 * A robot crosses a busy hall, to and fro. It sees people through a noisy tracker, and tries a fan of trajectories
 * against the forecast. The simulated people take no notice of it. A blind robot drives straight on instead.
 * usage: robot [SECONDS [blind]]
 */
#include <crowdcore/crowdcore.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PEOPLE = 24, STEPS = 6, HEADINGS = 8, PLANS = 2 * HEADINGS + 1 };

static const double frame_time = 0.1, plan_step = 0.4, top_speed = 1.2, robot_radius = 0.3, person_radius = 0.2;
static const double sensor_range = 7, doors[][2] = {{0.5, 3}, {0.5, 7}, {19.5, 3}, {19.5, 7}};

static void check(cc_status status) {
    if (status != CC_OK) {
        (void)fprintf(stderr, "%s\n", cc_last_error());
        exit(1);
    }
}

/* From 0 to 1, and the same on every processor. */
static double uniform(void) {
    static uint64_t state = 1;
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (double)(state >> 11U) / 9007199254740992.0;
}

static double distance(const double* a, const double* b) {
    return sqrt((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]));
}

/* Sends somebody to a door at the far end. */
static void send_across(cc_world* world, cc_agent person, const double* place, double* goal) {
    memcpy(goal, doors[(place[0] < 10 ? 2 : 0) + (uniform() < 0.5)], sizeof doors[0]);
    goal[1] += 3 * uniform() - 1.5;
    const cc_values value = {CC_FIELD_GOAL, CC_F64, goal, CC_PACKED};
    check(cc_agents_write(world, &person, 1, &value, 1));
}

/* The tracker is off by up to 8 cm, and misses one detection in ten. */
static void sense(cc_predictor* predictor, double time, const double* robot, double places[][2]) {
    cc_detection seen[PEOPLE];
    size_t count = 0;
    for (size_t i = 0; i < PEOPLE; i++) {
        if (distance(robot, places[i]) < sensor_range && uniform() > 0.1) {
            seen[count].id = i;
            seen[count].x = places[i][0] + 0.16 * uniform() - 0.08;
            seen[count++].y = places[i][1] + 0.16 * uniform() - 0.08;
        }
    }
    check(cc_predictor_observe(predictor, time, seen, count));
}

/* Straight for the goal, or whichever velocity best trades progress against risk. */
static void steer(cc_predictor* predictor, const double* robot, const double* goal, double* velocity) {
    static const double turns[HEADINGS][2] = {{1, 0},  {0.8, 0.6},  {0.8, -0.6},  {0, 1},
                                              {0, -1}, {-0.8, 0.6}, {-0.8, -0.6}, {-1, 0}};
    const double left = distance(robot, goal);
    const double ahead[] = {(goal[0] - robot[0]) / left, (goal[1] - robot[1]) / left};
    double velocities[PLANS][2] = {{0}}, plans[PLANS][STEPS + 1][2];
    for (int plan = 0; plan < PLANS; plan++) {
        const double* turn = turns[plan % HEADINGS];
        const double speed = plan < HEADINGS ? top_speed : plan < 2 * HEADINGS ? top_speed / 2 : 0;
        velocities[plan][0] = speed * (ahead[0] * turn[0] - ahead[1] * turn[1]);
        velocities[plan][1] = speed * (ahead[1] * turn[0] + ahead[0] * turn[1]);
        for (int step = 0; step <= STEPS; step++) {
            plans[plan][step][0] = fmin(fmax(robot[0] + velocities[plan][0] * step * plan_step, 0.4), 19.6);
            plans[plan][step][1] = fmin(fmax(robot[1] + velocities[plan][1] * step * plan_step, 0.4), 9.6);
        }
    }
    int best = 0;
    if (predictor != NULL) {
        cc_forecast_def forecast = cc_default_forecast_def();
        forecast.time_step = plan_step;
        forecast.steps = STEPS;
        cc_what_if_def question = cc_default_what_if_def();
        question.trajectories = &plans[0][0][0];
        question.points = STEPS + 1;
        question.count = PLANS;
        question.robot_radius = robot_radius + 0.1; /* a margin */
        question.heed = 0;
        cc_what_if_outcome outcomes[PLANS];
        check(cc_predictor_predict(predictor, &forecast, NULL));
        check(cc_forecast_what_if(predictor, &question, outcomes));
        double least = INFINITY;
        for (int plan = 0; plan < PLANS; plan++) {
            const double cost =
                distance(plans[plan][2], goal) + 5 * outcomes[plan].risk - 3 * fmin(outcomes[plan].clearance, 0);
            best = cost < least ? plan : best;
            least = fmin(cost, least);
        }
    }
    velocity[0] = (plans[best][1][0] - robot[0]) / plan_step;
    velocity[1] = (plans[best][1][1] - robot[1]) / plan_step;
}

int main(int argc, char** argv) {
    const double seconds = argc > 1 ? strtod(argv[1], NULL) : 60;
    const int is_blind = argc > 2 && strcmp(argv[2], "blind") == 0;
    if (!(seconds >= 1 && seconds <= 1e6) || argc > 2 + is_blind) {
        (void)fprintf(stderr, "usage: robot [SECONDS [blind]]\n");
        return 2;
    }
    const cc_outline hall = cc_wkt("POLYGON ((0 0, 20 0, 20 10, 0 10, 0 0))");
    cc_world* world = NULL;
    check(cc_world_create(NULL, &world));
    check(cc_floor_add(world, &hall, NULL));
    double places[PEOPLE][2], goals[PEOPLE][2];
    for (int i = 0; i < PEOPLE; i++) {
        places[i][0] = 1 + 18.0 * i / PEOPLE;
        places[i][1] = 2 + 6 * uniform();
    }
    const cc_values start = {CC_FIELD_POSITION, CC_F64, places, CC_PACKED};
    cc_agent people[PEOPLE];
    check(cc_agents_spawn(world, PEOPLE, &start, 1, people));

    cc_predictor* predictor = NULL;
    check(cc_predictor_create(NULL, &predictor));
    check(cc_predictor_set_floor(predictor, world, 0));

    const double ends[][2] = {{13, 9.3}, {7, 0.7}};
    double robot[] = {7, 0.7}, velocity[] = {0, 0}, closest = INFINITY;
    int crossings = 0, frame = 0, touching = 0;
    for (; frame * frame_time < seconds; frame++) {
        for (int i = 0; i < PEOPLE; i++) {
            if (frame == 0 || distance(places[i], goals[i]) < 1) {
                send_across(world, people[i], places[i], goals[i]);
            }
        }
        sense(predictor, frame * frame_time, robot, places);
        if (frame % 3 == 2) {
            steer(is_blind ? NULL : predictor, robot, ends[crossings % 2], velocity);
        }
        robot[0] += velocity[0] * frame_time;
        robot[1] += velocity[1] * frame_time;
        check(cc_world_step(world, 1));
        check(cc_agents_read(world, people, PEOPLE, CC_FIELD_POSITION, CC_F64, places, CC_PACKED));
        for (int i = 0; i < PEOPLE; i++) {
            const double gap = distance(robot, places[i]) - robot_radius - person_radius;
            closest = fmin(closest, gap);
            touching += gap < 0;
        }
        crossings += distance(robot, ends[crossings % 2]) < 0.5;
    }
    printf("%d crossings in %.1f s, with %.1f s of contact; the least gap was %.3f m.\n", crossings, frame * frame_time,
           touching * frame_time, closest);
    check(cc_predictor_destroy(predictor));
    check(cc_world_destroy(world));
    return 0;
}
