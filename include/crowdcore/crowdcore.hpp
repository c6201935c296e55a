// CrowdCore for C++17: owning types over the C API, which it also brings in. It works without exceptions or RTTI.
#ifndef CROWDCORE_CROWDCORE_HPP
#define CROWDCORE_CROWDCORE_HPP

#include "crowdcore.h"
#include "library.hpp"
#include "predictor.hpp"
#include "replay.hpp"
#include "world.hpp"

#endif
