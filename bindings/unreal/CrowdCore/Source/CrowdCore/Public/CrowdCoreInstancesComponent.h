#pragma once

#include "Components/InstancedStaticMeshComponent.h"
#include "CoreMinimal.h"
#include "CrowdCoreTypes.h"
#include "Templates/PimplPtr.h"

#include "CrowdCoreInstancesComponent.generated.h"

class UCrowdCoreSubsystem;
struct FCrowdCoreInstances;

/**
 * Agents without actors, drawn as instances of one mesh. An agent keeps its instance for life; do not add or remove
 * instances yourself. Per-instance custom data 0 is the speed in cm/s, 1 the phase of the walk cycle, and 2 a number
 * from 0 to 1 that is fixed for each agent. Any further floats are yours.
 */
UCLASS(ClassGroup = "CrowdCore", meta = (BlueprintSpawnableComponent, DisplayName = "CrowdCore Instances"))
class CROWDCORE_API UCrowdCoreInstancesComponent : public UInstancedStaticMeshComponent {
    GENERATED_BODY()

   public:
    UCrowdCoreInstancesComponent(const FObjectInitializer& ObjectInitializer);

    UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "CrowdCore")
    FCrowdCoreAgentSettings AgentSettings;

    /** Scattered round the component when play begins, or when the first navigation mesh comes. */
    UPROPERTY(EditAnywhere, BlueprintReadOnly, Category = "CrowdCore", meta = (ClampMin = "0"))
    int32 InitialAgents = 0;

    /** Half the size of the rectangle that they start in. */
    UPROPERTY(EditAnywhere, BlueprintReadOnly, Category = "CrowdCore")
    FVector2D InitialExtent = FVector2D(1000, 1000);

    /** Places the mesh relative to an agent, who faces +X with the feet at the origin. */
    UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "CrowdCore")
    FTransform MeshOffset;

    /** The ground that one walk cycle, of two steps, covers. */
    UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "CrowdCore", meta = (ClampMin = "1", Units = "cm"))
    double WalkCycleLength = 140;

    /** For the agents of this component. */
    UPROPERTY(BlueprintAssignable, Category = "CrowdCore")
    FCrowdCoreEventSignature OnAgentEvent;

    /** An agent for each location, or none at all. Remove them through the subsystem. */
    UFUNCTION(BlueprintCallable, Category = "CrowdCore")
    TArray<FCrowdCoreAgent> SpawnAgents(const TArray<FVector>& Locations, double Yaw = 0);

    UFUNCTION(BlueprintPure, Category = "CrowdCore")
    TArray<FCrowdCoreAgent> GetAgents() const;

    /** -1 if the agent is not of this component. */
    UFUNCTION(BlueprintPure, Category = "CrowdCore")
    int32 GetInstanceOfAgent(FCrowdCoreAgent Agent) const;

    UFUNCTION(BlueprintPure, Category = "CrowdCore")
    FCrowdCoreAgent GetAgentOfInstance(int32 InstanceIndex) const;

    void BeginPlay() override;
    void EndPlay(const EEndPlayReason::Type EndPlayReason) override;

   private:
    friend class UCrowdCoreSubsystem;

    void AfterSteps();

    UFUNCTION()
    void SpawnInitialAgents();

    TPimplPtr<FCrowdCoreInstances> CrowdInstances;
};
