/* Runs a scenario for 50 steps, and prints the hash. */
#include <crowdcore/crowdcore.h>
#include <inttypes.h>
#include <stdio.h>

int main(int argc, char** argv) {
    cc_scenario_def scenario = cc_default_scenario_def();
    scenario.path = argc > 1 ? argv[1] : NULL;
    cc_world* world = NULL;
    uint64_t hash = 0;
    if (cc_world_create_from_scenario(&scenario, NULL, &world, NULL) || cc_world_step(world, 50) ||
        cc_world_hash(world, &hash)) {
        (void)fprintf(stderr, "%s\n", cc_last_error());
        return 1;
    }
    printf("%016" PRIx64 "\n", hash);
    return cc_world_destroy(world);
}
