/* Two people swap ends of a corridor. */
#include <crowdcore/crowdcore.h>
#include <stdio.h>

int main(void) {
    const cc_outline corridor = cc_wkt("POLYGON ((0 0, 10 0, 10 2, 0 2, 0 0))");
    const double starts[] = {1, 1, 9, 1};
    const double goals[] = {9, 1, 1, 1};
    const cc_values values[] = {{CC_FIELD_POSITION, CC_F64, starts, CC_PACKED},
                                {CC_FIELD_GOAL, CC_F64, goals, CC_PACKED}};
    cc_world* world = NULL;
    cc_agent people[2];
    double now[4];
    if (cc_world_create(NULL, &world) || cc_floor_add(world, &corridor, NULL) ||
        cc_agents_spawn(world, 2, values, 2, people) || cc_world_step(world, 150) ||
        cc_agents_read(world, people, 2, CC_FIELD_POSITION, CC_F64, now, CC_PACKED)) {
        (void)fprintf(stderr, "%s\n", cc_last_error());
        return 1;
    }
    printf("After 15 s they stand at (%.1f, %.1f) and (%.1f, %.1f).\n", now[0], now[1], now[2], now[3]);
    return cc_world_destroy(world);
}
