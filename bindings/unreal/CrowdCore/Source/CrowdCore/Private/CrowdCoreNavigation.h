// Reads Unreal's navigation mesh.
#pragma once

#include "CrowdCoreState.h"

class ARecastNavMesh;

namespace CrowdCoreGlue {

/** The one that the settings name, or null. */
ARecastNavMesh* FindNavMesh(UWorld* World);

/** Whether there is one, and no build is under way. */
bool IsNavMeshReady(UWorld* World);

Bridge::NavMesh CopyNavMesh(ARecastNavMesh& NavMesh, const Bridge::Space& Space);

}  // namespace CrowdCoreGlue
