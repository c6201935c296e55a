#pragma once

#include "CoreMinimal.h"
#include "Engine/DeveloperSettings.h"

#include "CrowdCoreSettings.generated.h"

/** Project Settings > Plugins > CrowdCore. Changes count from the next time that play begins. */
UCLASS(Config = Game, DefaultConfig, meta = (DisplayName = "CrowdCore"))
class CROWDCORE_API UCrowdCoreSettings : public UDeveloperSettings {
    GENERATED_BODY()

   public:
    /** Frames between steps are interpolated. Shorter steps react sooner, and cost more. */
    UPROPERTY(Config, EditAnywhere, Category = "Simulation", meta = (ClampMin = "0.001", ClampMax = "1", Units = "s"))
    double TimeStep = 0.1;

    /** After a frame that owes more steps than this, the crowd falls behind the game's clock. */
    UPROPERTY(Config, EditAnywhere, Category = "Simulation", meta = (ClampMin = "1"))
    int32 MaxStepsPerFrame = 3;

    /** The most tasks that share a step: 1 for the game thread alone, 0 for it and all workers. */
    UPROPERTY(Config, EditAnywhere, Category = "Simulation", meta = (ClampMin = "0", ClampMax = "256"))
    int32 MaxTasks = 0;

    /** Keys every random choice. */
    UPROPERTY(Config, EditAnywhere, Category = "Simulation")
    int32 Seed = 0;

    /** Import the navigation mesh when play begins. Without a floor, the crowd walks on an endless plane. */
    UPROPERTY(Config, EditAnywhere, Category = "Navigation")
    bool bImportNavMesh = true;

    /** Import it again after it has been rebuilt, or a level has streamed in or out. */
    UPROPERTY(Config, EditAnywhere, Category = "Navigation", meta = (EditCondition = "bImportNavMesh"))
    bool bFollowNavMeshChanges = true;

    /** The least time between such imports, each of which rebuilds the crowd's whole floor on the game thread. */
    UPROPERTY(Config, EditAnywhere, Category = "Navigation", meta = (ClampMin = "0", Units = "s"))
    double ImportInterval = 2;

    /** The entry of the navigation system's Supported Agents whose mesh is used; None for the default mesh. */
    UPROPERTY(Config, EditAnywhere, Category = "Navigation")
    FName NavAgentName;

    /** Raises the floor. Recast bakes its mesh a little above the ground, which a negative value undoes. */
    UPROPERTY(Config, EditAnywhere, Category = "Navigation", meta = (Units = "cm"))
    double FloorOffset = 0;

    /** How far a location that is given to the crowd may be from the floor. */
    UPROPERTY(Config, EditAnywhere, Category = "Navigation", meta = (ClampMin = "0", Units = "cm"))
    double SnapDistance = 250;

    FName GetCategoryName() const override { return TEXT("Plugins"); }
};
