#pragma once

#include "Components/ActorComponent.h"
#include "CoreMinimal.h"
#include "CrowdCoreTypes.h"

#include "CrowdCoreAgentComponent.generated.h"

class UCrowdCoreSubsystem;
class UMovementComponent;

UENUM(BlueprintType)
enum class ECrowdCoreControl : uint8 {
    /** The crowd moves the actor, whose own movement component rests meanwhile. */
    CrowdDriven,
    /** The actor moves itself, as a player or a vehicle does, and the crowd avoids it. */
    ActorDriven
};

/** Makes its actor an agent of the crowd. Its settings are read when it joins. */
UCLASS(ClassGroup = "CrowdCore", meta = (BlueprintSpawnableComponent, DisplayName = "CrowdCore Agent"))
class CROWDCORE_API UCrowdCoreAgentComponent : public UActorComponent {
    GENERATED_BODY()

   public:
    UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "CrowdCore")
    ECrowdCoreControl Control = ECrowdCoreControl::CrowdDriven;

    UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "CrowdCore")
    FCrowdCoreAgentSettings AgentSettings;

    /** If the actor's root is a capsule, take the radius from that. */
    UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "CrowdCore")
    bool bUseCapsuleRadius = true;

    /** From the feet up to the actor's location, beyond the half height of a root capsule. */
    UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "CrowdCore", meta = (Units = "cm"))
    double HeightOffset = 0;

    UPROPERTY(EditAnywhere, BlueprintReadOnly, Category = "CrowdCore")
    bool bJoinOnBeginPlay = true;

    UPROPERTY(BlueprintAssignable, Category = "CrowdCore")
    FCrowdCoreEventSignature OnArrived;

    UPROPERTY(BlueprintAssignable, Category = "CrowdCore")
    FCrowdCoreEventSignature OnUnreachable;

    /** The agent has left the crowd. The actor stays until you destroy it. */
    UPROPERTY(BlueprintAssignable, Category = "CrowdCore")
    FCrowdCoreEventSignature OnExited;

    /** Every kind of event, after any of the three above. */
    UPROPERTY(BlueprintAssignable, Category = "CrowdCore")
    FCrowdCoreEventSignature OnAgentEvent;

    /** Adds a new agent where the actor is, in place of any that it had. If refused, tries again after each import. */
    UFUNCTION(BlueprintCallable, Category = "CrowdCore")
    bool JoinCrowd();

    UFUNCTION(BlueprintCallable, Category = "CrowdCore")
    void LeaveCrowd();

    /** For the subsystem's functions. It names nobody while the actor is not in the crowd. */
    UFUNCTION(BlueprintPure, Category = "CrowdCore")
    FCrowdCoreAgent GetAgent() const { return Agent; }

    UFUNCTION(BlueprintPure, Category = "CrowdCore")
    bool IsInCrowd() const;

    /** False if the actor is not in the crowd, or the goal has no floor near. */
    UFUNCTION(BlueprintCallable, Category = "CrowdCore")
    bool MoveTo(FVector Goal);

    UFUNCTION(BlueprintCallable, Category = "CrowdCore")
    bool StopMoving();

    void BeginPlay() override;
    void EndPlay(const EEndPlayReason::Type EndPlayReason) override;

   private:
    friend class UCrowdCoreSubsystem;

    void BeforeSteps();
    void AfterSteps();
    void HandleEvent(const FCrowdCoreEvent& Event);
    void JoinAfterImport();
    void ShowVelocity(const FVector& Velocity);
    FVector GetFeetToActor() const;

    UFUNCTION()
    void HandleNavMeshImported();

    FCrowdCoreAgent Agent;
    bool bIsActorDriven = false;

    /** Set while it has an agent or waits for a floor. */
    TWeakObjectPtr<UCrowdCoreSubsystem> Subsystem;

    TWeakObjectPtr<UMovementComponent> RestingMovement;
};
