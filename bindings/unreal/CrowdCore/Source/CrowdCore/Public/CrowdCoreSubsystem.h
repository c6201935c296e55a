#pragma once

#include "CoreMinimal.h"
#include "CrowdCoreTypes.h"
#include "Subsystems/WorldSubsystem.h"
#include "Templates/PimplPtr.h"

#include "CrowdCoreSubsystem.generated.h"

class ANavigationData;
class UCrowdCoreAgentComponent;
class ULevel;
struct cc_world;
struct FCrowdCoreState;

DECLARE_DYNAMIC_MULTICAST_DELEGATE(FCrowdCoreImportSignature);

/**
 * The crowd of one game world; for the game thread alone. A function that is refused changes nothing, returns false or
 * nothing, and says why in LogCrowdCore. Locations are moved to the nearest floor.
 */
UCLASS()
class CROWDCORE_API UCrowdCoreSubsystem : public UTickableWorldSubsystem {
    GENERATED_BODY()

   public:
    /** For every agent, after its own component's events. A handler may call anything here. */
    UPROPERTY(BlueprintAssignable, Category = "CrowdCore")
    FCrowdCoreEventSignature OnAgentEvent;

    UPROPERTY(BlueprintAssignable, Category = "CrowdCore")
    FCrowdCoreImportSignature OnNavMeshImported;

    /** Adds agents that nothing draws; the two components spawn their own. */
    UFUNCTION(BlueprintCallable, Category = "CrowdCore|Agents", meta = (AutoCreateRefTerm = "Settings"))
    TArray<FCrowdCoreAgent> SpawnAgents(const TArray<FVector>& Locations, const FCrowdCoreAgentSettings& Settings,
                                        double Yaw = 0);

    /** Those that are gone already are passed over. */
    UFUNCTION(BlueprintCallable, Category = "CrowdCore|Agents")
    void RemoveAgents(const TArray<FCrowdCoreAgent>& Agents);

    UFUNCTION(BlueprintPure, Category = "CrowdCore|Agents")
    bool ContainsAgent(FCrowdCoreAgent Agent) const;

    /** Those whose feet are within a sphere. It looks at every agent. */
    UFUNCTION(BlueprintCallable, Category = "CrowdCore|Agents")
    TArray<FCrowdCoreAgent> FindAgentsNear(FVector Location, double Distance);

    /** Null if the agent has no actor. */
    UFUNCTION(BlueprintPure, Category = "CrowdCore|Agents")
    UCrowdCoreAgentComponent* FindAgentComponent(FCrowdCoreAgent Agent) const;

    /** As drawn in this frame. The location is that of the feet. */
    UFUNCTION(BlueprintPure, Category = "CrowdCore|Agents")
    bool GetAgentPose(FCrowdCoreAgent Agent, FVector& Location, FRotator& Rotation, FVector& Velocity) const;

    /** The agent keeps its destination. */
    UFUNCTION(BlueprintCallable, Category = "CrowdCore|Agents")
    bool Teleport(FCrowdCoreAgent Agent, FVector Location);

    /** They walk there and stay. */
    UFUNCTION(BlueprintCallable, Category = "CrowdCore|Orders")
    bool SetGoal(const TArray<FCrowdCoreAgent>& Agents, FVector Goal);

    /** A goal for each agent. */
    UFUNCTION(BlueprintCallable, Category = "CrowdCore|Orders")
    bool SetGoals(const TArray<FCrowdCoreAgent>& Agents, const TArray<FVector>& Goals);

    /** They keep to this velocity as far as others and walls allow. Zero stops them. */
    UFUNCTION(BlueprintCallable, Category = "CrowdCore|Orders")
    bool Steer(const TArray<FCrowdCoreAgent>& Agents, FVector Velocity);

    UFUNCTION(BlueprintCallable, Category = "CrowdCore|Orders")
    bool Follow(const TArray<FCrowdCoreAgent>& Agents, FCrowdCoreAgent Leader);

    /** They are removed when they touch it. */
    UFUNCTION(BlueprintCallable, Category = "CrowdCore|Orders")
    bool SendToExit(const TArray<FCrowdCoreAgent>& Agents, const FString& ExitName = TEXT("nearest"));

    /** A field of one number, such as "panic" or "speed", in centimetres and degrees. */
    UFUNCTION(BlueprintPure, Category = "CrowdCore|Fields")
    bool GetField(FCrowdCoreAgent Agent, const FString& Field, double& Value) const;

    /** "position", "goal", "velocity", "preferred_velocity" or "push". */
    UFUNCTION(BlueprintPure, Category = "CrowdCore|Fields")
    bool GetVectorField(FCrowdCoreAgent Agent, const FString& Field, FVector& Value) const;

    UFUNCTION(BlueprintCallable, Category = "CrowdCore|Fields")
    bool SetField(const TArray<FCrowdCoreAgent>& Agents, const FString& Field, double Value);

    /** For an enumeration, such as "side"; and for "state", "population_class", "task", "team" and "home". */
    UFUNCTION(BlueprintCallable, Category = "CrowdCore|Fields")
    bool SetNamedField(const TArray<FCrowdCoreAgent>& Agents, const FString& Field, const FString& Value);

    /** Makes the level's navigation mesh the floor, now. True if the crowd then has that mesh. */
    UFUNCTION(BlueprintCallable, Category = "CrowdCore|Level")
    bool ImportNavMesh();

    /** Whether the level has a navigation mesh that is yet to be built or streamed in. */
    UFUNCTION(BlueprintPure, Category = "CrowdCore|Level")
    bool IsWaitingForNavMesh() const;

    /** Random locations on the floor, Spacing from each other and from agents; none, if they do not all fit. */
    UFUNCTION(BlueprintCallable, Category = "CrowdCore|Level")
    TArray<FVector> Scatter(FCrowdCoreRegion Region, int32 Count = 1, double Spacing = 45);

    /** The name is unique, or empty. */
    UFUNCTION(BlueprintCallable, Category = "CrowdCore|Level")
    bool AddExit(FCrowdCoreRegion Region, const FString& ExitName);

    /** It starts open. Unlike a change to the navigation mesh, opening and closing it rebuilds nothing. */
    UFUNCTION(BlueprintCallable, Category = "CrowdCore|Level")
    FCrowdCoreDoor AddDoor(FCrowdCoreRegion Region);

    UFUNCTION(BlueprintCallable, Category = "CrowdCore|Level")
    bool SetDoorOpen(FCrowdCoreDoor Door, bool bOpen);

    /** Raises the panic of those it reaches to their field "panic_prone". */
    UFUNCTION(BlueprintCallable, Category = "CrowdCore|Behavior")
    bool RaiseAlarm(FVector Location, double Distance = 1000, double Duration = 1);

    /** State machines, classes and the like. The JSON is in CrowdCore's own metres and axes. */
    UFUNCTION(BlueprintCallable, Category = "CrowdCore|Behavior")
    bool LoadBehavior(const FString& Json);

    UFUNCTION(BlueprintCallable, Category = "CrowdCore|Behavior")
    bool SetSignal(const FString& Signal, double Value = 1);

    /** For the rest of the C API. Do not step or destroy it. Null if the library could not start. */
    cc_world* GetNativeWorld() const;

    /** A location as the x, y and elevation of the C API. */
    UFUNCTION(BlueprintPure, Category = "CrowdCore|Level")
    FVector ToNativePoint(FVector Location) const;

    UFUNCTION(BlueprintPure, Category = "CrowdCore|Level")
    FVector FromNativePoint(FVector Point) const;

    bool ShouldCreateSubsystem(UObject* Outer) const override;
    void Initialize(FSubsystemCollectionBase& Collection) override;
    void Deinitialize() override;
    void OnWorldBeginPlay(UWorld& InWorld) override;
    void Tick(float DeltaTime) override;
    TStatId GetStatId() const override;

   protected:
    bool DoesSupportWorldType(const EWorldType::Type WorldType) const override;

   private:
    friend class UCrowdCoreAgentComponent;
    friend class UCrowdCoreInstancesComponent;

    /** With the world's origin brought up to date. */
    FCrowdCoreState& GetState() const;

    void DispatchEvents();
    void DrawDebugLines();
    void HandleLevelStreamed(ULevel* Level, UWorld* LevelWorld);

    UFUNCTION()
    void HandleNavMeshBuilt(ANavigationData* NavData);

    TPimplPtr<FCrowdCoreState> State;
};
