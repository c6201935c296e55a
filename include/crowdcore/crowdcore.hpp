// CrowdCore for C++17: owning types over the C API, which it also brings in. It works without exceptions.
#ifndef CROWDCORE_CROWDCORE_HPP
#define CROWDCORE_CROWDCORE_HPP

#include "crowdcore.h"
#include "predictor.hpp"
#include "status.hpp"

#endif
