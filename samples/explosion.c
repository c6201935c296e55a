/* An anxious, disagreeable crowd and its stewards. Fear spreads from an explosion, and fades. */
#include <crowdcore/crowdcore.h>
#include <stdio.h>

enum { COLUMNS = 30, PEOPLE = COLUMNS * COLUMNS };

static const char* const roles =
    "{\"classes\": [{\"name\": \"visitor\", \"preset\": [\"ordinary\", \"anxious\", \"disagreeable\"]},"
    "{\"name\": \"steward\", \"preset\": [\"ordinary\", \"stable\"], \"fields\": {\"empathy\": 0}}]}";

int main(void) {
    static double places[PEOPLE][2], fear[PEOPLE];
    static int32_t classes[PEOPLE];
    static cc_agent people[PEOPLE];
    for (int i = 0; i < PEOPLE; i++) {
        const int row = i / COLUMNS;
        places[i][0] = i % COLUMNS;
        places[i][1] = row;
        classes[i] = i % 23 == 0 ? 2 : 1; /* numbered as they were loaded */
    }
    const cc_values values[] = {{CC_FIELD_POSITION, CC_F64, places, CC_PACKED},
                                {CC_FIELD_POPULATION_CLASS, CC_I32, classes, CC_PACKED}};
    const double center[] = {14.5, 14.5};
    cc_appraisal threat = cc_default_appraisal();
    threat.goal = -1;
    threat.bearing = CC_BEARING_PROSPECT;
    cc_incident_def explosion = cc_default_incident_def();
    explosion.center = center;
    explosion.appraisal = &threat;
    explosion.distance = 5;
    explosion.duration = 8;
    explosion.blast = 1.2;
    explosion.attraction = -1;

    cc_world* world = NULL;
    int failed = cc_world_create(NULL, &world) || cc_behavior_load(world, roles) ||
                 cc_agents_spawn(world, PEOPLE, values, 2, people) || cc_incident_add(world, &explosion, NULL);
    for (int second = 2; second <= 40 && !failed; second += 2) {
        failed =
            cc_world_step(world, 20) || cc_agents_read(world, people, PEOPLE, CC_FIELD_FEAR, CC_F64, fear, CC_PACKED);
        int afraid = 0;
        for (int i = 0; i < PEOPLE; i++) {
            afraid += fear[i] >= 0.25;
        }
        printf("%2d s: %3d afraid\n", second, afraid);
    }
    if (failed) {
        (void)fprintf(stderr, "%s\n", cc_last_error());
    }
    return cc_world_destroy(world) || failed;
}
