/* Places and groups that carry their own behaviour. docs/situations.md has the model and the format. */
#ifndef CROWDCORE_SITUATIONS_H
#define CROWDCORE_SITUATIONS_H

#include "behavior.h"

/*
 * The type is a CC_NAME_SITUATION. With a NULL position it goes where it was drawn. Otherwise its middle, or a
 * template's [0, 0], goes there: 2 numbers, or 3 to name a floor. out_situation may be NULL.
 */
CC_API cc_status cc_situation_add(cc_world* world, int32_t type, const double* position, int32_t dimensions,
                                  cc_situation* out_situation);

/* Its members leave it at their next turns, which come about five times a second. */
CC_API cc_status cc_situation_remove(cc_world* world, cc_situation situation);

/* Those of a type; or with 0, all. */
CC_API cc_status cc_situations_list(cc_world* world, int32_t type, cc_situation* out_situations, size_t capacity,
                                    size_t* out_count);

/* Makes agents members until they are told to leave, wherever they are. It must have room for all. */
CC_API cc_status cc_situation_join(cc_world* world, cc_situation situation, const cc_agent* agents, size_t count);

/* Those who are members leave at their next turns. Those whom it applies to anyway then join anew. */
CC_API cc_status cc_situation_leave(cc_world* world, cc_situation situation, const cc_agent* agents, size_t count);

/* By rising handle. */
CC_API cc_status cc_situation_members(cc_world* world, cc_situation situation, cc_agent* out_agents, size_t capacity,
                                      size_t* out_count);

/* In the order it joined them; eight at most. */
CC_API cc_status cc_agent_situations(cc_world* world, cc_agent agent, cc_situation* out_situations, size_t capacity,
                                     size_t* out_count);

#endif
