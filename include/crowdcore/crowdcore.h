/*
 * CrowdCore: real-time crowd simulation. This header brings in the whole C API.
 *
 * Units are metres and seconds; axes are right-handed with z up. Text is UTF-8. The library keeps no pointer that it
 * is given, except callbacks and their user data. A call that returns an error has changed nothing.
 */
#ifndef CROWDCORE_CROWDCORE_H
#define CROWDCORE_CROWDCORE_H

#include "agents.h"
#include "animation.h"
#include "base.h"
#include "behavior.h"
#include "crowd.h"
#include "debug.h"
#include "detail.h"
#include "fields.h"
#include "geometry.h"
#include "measures.h"
#include "motion.h"
#include "navigation.h"
#include "objects.h"
#include "places.h"
#include "playback.h"
#include "prediction.h"
#include "psychology.h"
#include "queries.h"
#include "recording.h"
#include "routines.h"
#include "scenario.h"
#include "situations.h"
#include "snapshot.h"
#include "wayfinding.h"
#include "world.h"

#endif
