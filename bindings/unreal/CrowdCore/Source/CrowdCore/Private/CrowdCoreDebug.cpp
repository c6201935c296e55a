// The console variables that draw what the crowd sees and decides.
#include "CrowdCoreState.h"
#include "CrowdCoreSubsystem.h"
#include "DrawDebugHelpers.h"
#include "GameFramework/PlayerController.h"
#include "HAL/IConsoleManager.h"

namespace Glue = CrowdCoreGlue;

#if ENABLE_DRAW_DEBUG
static TAutoConsoleVariable<int32> CVarCrowdCoreDebug(
    TEXT("CrowdCore.Debug"), 0,
    TEXT("The sum of what to draw: 1 walls, 2 mesh, 4 exits, 8 links, 16 bodies, 32 velocities, ")
        TEXT("64 preferred velocities, 128 paths, 256 neighbours, 512 constraints."),
    ECVF_Cheat);

static TAutoConsoleVariable<float> CVarCrowdCoreDebugDistance(TEXT("CrowdCore.DebugDistance"), 2000.0f,
                                                              TEXT("How far from the camera CrowdCore.Debug draws."),
                                                              ECVF_Cheat);
#endif

void UCrowdCoreSubsystem::DrawDebugLines() {
#if ENABLE_DRAW_DEBUG
    const uint32 Kinds = static_cast<uint32>(CVarCrowdCoreDebug.GetValueOnGameThread());
    FVector Viewer = FVector::ZeroVector;
    FRotator ViewRotation = FRotator::ZeroRotator;
    if (const APlayerController* Player = Kinds != 0 ? GetWorld()->GetFirstPlayerController() : nullptr) {
        Player->GetPlayerViewPoint(Viewer, ViewRotation);
    }
    const FVector ClearOfTheGround(0, 0, 5);
    for (const Glue::Bridge::DebugLine& Line : State->DebugLines.update(
             GetState().Crowd, Kinds, Glue::ToBridge(Viewer), CVarCrowdCoreDebugDistance.GetValueOnGameThread())) {
        const FColor Color(static_cast<uint8>(Line.color >> 16), static_cast<uint8>(Line.color >> 8),
                           static_cast<uint8>(Line.color));
        DrawDebugLine(GetWorld(), Glue::ToUnreal(Line.from) + ClearOfTheGround,
                      Glue::ToUnreal(Line.to) + ClearOfTheGround, Color);
    }
#endif
}
