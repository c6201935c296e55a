#include "CrowdCoreNavigation.h"

#include "CrowdCoreSettings.h"
#include "NavAreas/NavArea.h"
#include "NavMesh/RecastNavMesh.h"
#include "NavigationSystem.h"

namespace CrowdCoreGlue {

ARecastNavMesh* FindNavMesh(UWorld* World) {
    const UNavigationSystemV1* Navigation = FNavigationSystem::GetCurrent<UNavigationSystemV1>(World);
    if (Navigation == nullptr) {
        return nullptr;
    }
    const FName AgentName = GetDefault<UCrowdCoreSettings>()->NavAgentName;
    return Cast<ARecastNavMesh>(AgentName.IsNone() ? Navigation->GetDefaultNavDataInstance()
                                                   : Navigation->GetNavDataForAgentName(AgentName));
}

bool IsNavMeshReady(UWorld* World) {
    return FindNavMesh(World) != nullptr &&
           !FNavigationSystem::GetCurrent<UNavigationSystemV1>(World)->IsNavigationBuildInProgress();
}

// False for an area that Unreal's own paths never enter.
static bool DescribeArea(const ARecastNavMesh& NavMesh, int32 AreaId, Bridge::NavArea& OutArea) {
    const UClass* AreaClass = NavMesh.GetAreaClass(AreaId);
    const UNavArea* Area = AreaClass != nullptr ? Cast<UNavArea>(AreaClass->GetDefaultObject()) : nullptr;
    OutArea = {AreaId, Area != nullptr ? static_cast<double>(Area->DefaultCost) : 1.0};
    return AreaId != RECAST_NULL_AREA && AreaId != RECAST_LOW_AREA &&
           (Area == nullptr || (Area->GetAreaFlags() != 0 && Area->DefaultCost < RECAST_UNWALKABLE_POLY_COST));
}

Bridge::NavMesh CopyNavMesh(ARecastNavMesh& NavMesh, const Bridge::Space& Space) {
    // Despite its name this is in shipping builds, and it alone gives the height detail whatever Detour's layout.
    // Tiles that have just been built would come without their areas, were they to be drawn distinctly.
    FRecastDebugGeometry Geometry;
    const bool bWasDistinct = NavMesh.bDistinctlyDrawTilesBeingBuilt != 0;
    NavMesh.bDistinctlyDrawTilesBeingBuilt = false;
    NavMesh.GetDebugGeometryForTile(Geometry, FNavTileRef());
    NavMesh.bDistinctlyDrawTilesBeingBuilt = bWasDistinct;

    Bridge::NavMesh Copy(Space, NavMesh.AgentRadius, GetDefault<UCrowdCoreSettings>()->FloorOffset);
    for (const FVector& Vertex : Geometry.MeshVerts) {
        Copy.add_vertex(ToBridge(Vertex));
    }
    Bridge::NavArea Area;
    for (int32 AreaId = 0; AreaId < RECAST_MAX_AREAS; AreaId++) {
        const TArray<int32>& Indices = Geometry.AreaIndices[AreaId];
        if (Indices.Num() > 0 && DescribeArea(NavMesh, AreaId, Area)) {
            Copy.add_triangles(Indices.GetData(), static_cast<size_t>(Indices.Num()), Area);
        }
    }
    for (const FRecastDebugGeometry::FOffMeshLink& Link : Geometry.OffMeshLinks) {
        if (Link.ValidEnds == FRecastDebugGeometry::OMLE_Both && DescribeArea(NavMesh, Link.AreaID, Area)) {
            Copy.add_link(ToBridge(Link.Left), ToBridge(Link.Right), Link.Direction == 0, Area);
        }
    }
    return Copy;
}

}  // namespace CrowdCoreGlue
