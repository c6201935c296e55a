#include "CrowdCoreAgentComponent.h"

#include "Components/CapsuleComponent.h"
#include "CrowdCoreState.h"
#include "GameFramework/Actor.h"
#include "GameFramework/MovementComponent.h"

namespace Glue = CrowdCoreGlue;

void UCrowdCoreAgentComponent::BeginPlay() {
    Super::BeginPlay();
    if (bJoinOnBeginPlay) {
        JoinCrowd();
    }
}

void UCrowdCoreAgentComponent::EndPlay(const EEndPlayReason::Type EndPlayReason) {
    LeaveCrowd();
    Super::EndPlay(EndPlayReason);
}

bool UCrowdCoreAgentComponent::JoinCrowd() {
    LeaveCrowd();
    const AActor* Actor = GetOwner();
    Subsystem = Glue::FindSubsystem(GetWorld());
    if (!Subsystem.IsValid() || Actor == nullptr) {
        return false;
    }
    Glue::Bridge::AgentSettings Settings = Glue::ToBridge(AgentSettings);
    const UCapsuleComponent* Capsule = Cast<UCapsuleComponent>(Actor->GetRootComponent());
    if (bUseCapsuleRadius && Capsule != nullptr) {
        Settings.radius = Capsule->GetScaledCapsuleRadius();
    }
    bIsActorDriven = Control == ECrowdCoreControl::ActorDriven;
    FCrowdCoreState& State = Subsystem->GetState();
    const Glue::Bridge::Agents Spawned = spawn(
        State.Crowd, {Glue::ToBridge(Actor->GetActorLocation() - GetFeetToActor())}, Actor->GetActorRotation().Yaw,
        Settings, bIsActorDriven ? Glue::Bridge::Mover::actor : Glue::Bridge::Mover::crowd);
    if (Spawned.empty()) {
        JoinAfterImport();
        return false;
    }
    Agent = Glue::ToUnreal(Spawned[0]);
    State.Actors.bind(Spawned[0], this);
    if (!bIsActorDriven) {
        RestingMovement = Actor->FindComponentByClass<UMovementComponent>();
    }
    return true;
}

void UCrowdCoreAgentComponent::LeaveCrowd() {
    if (Subsystem.IsValid()) {
        Subsystem->OnNavMeshImported.RemoveDynamic(this, &UCrowdCoreAgentComponent::HandleNavMeshImported);
        Subsystem->GetState().Actors.unbind(Glue::ToBridge(Agent));
        Subsystem->RemoveAgents({Agent});
    }
    if (Agent.Handle != 0 && !bIsActorDriven) {
        ShowVelocity(FVector::ZeroVector);
    }
    if (RestingMovement.IsValid()) {
        RestingMovement->SetComponentTickEnabled(RestingMovement->IsActive());
    }
    Subsystem.Reset();
    RestingMovement.Reset();
    Agent = FCrowdCoreAgent();
}

void UCrowdCoreAgentComponent::JoinAfterImport() {
    Subsystem = Glue::FindSubsystem(GetWorld());
    Subsystem->OnNavMeshImported.AddDynamic(this, &UCrowdCoreAgentComponent::HandleNavMeshImported);
}

void UCrowdCoreAgentComponent::HandleNavMeshImported() { JoinCrowd(); }

bool UCrowdCoreAgentComponent::MoveTo(FVector Goal) { return IsInCrowd() && Subsystem->SetGoal({Agent}, Goal); }

bool UCrowdCoreAgentComponent::StopMoving() { return IsInCrowd() && Subsystem->Steer({Agent}, FVector::ZeroVector); }

bool UCrowdCoreAgentComponent::IsInCrowd() const { return Subsystem.IsValid() && Subsystem->ContainsAgent(Agent); }

void UCrowdCoreAgentComponent::BeforeSteps() {
    if (bIsActorDriven) {
        const AActor& Actor = *GetOwner();
        Subsystem->GetState().Crowd.track(Glue::ToBridge(Agent),
                                          {Glue::ToBridge(Actor.GetActorLocation() - GetFeetToActor()),
                                           Actor.GetActorRotation().Yaw, Glue::ToBridge(Actor.GetVelocity())});
    }
}

void UCrowdCoreAgentComponent::AfterSteps() {
    FVector Feet;
    FRotator Facing;
    FVector Velocity;
    if (!IsInCrowd()) {
        LeaveCrowd();
    } else if (!bIsActorDriven && Subsystem->GetAgentPose(Agent, Feet, Facing, Velocity)) {
        // In every frame, because a movement component turns its own tick back on when it is registered.
        if (RestingMovement.IsValid() && RestingMovement->IsComponentTickEnabled()) {
            RestingMovement->SetComponentTickEnabled(false);
        }
        ShowVelocity(Velocity);
        GetOwner()->SetActorLocationAndRotation(Feet + GetFeetToActor(), Facing);
    }
}

// AActor::GetVelocity, which animation reads, asks the root or the movement component.
void UCrowdCoreAgentComponent::ShowVelocity(const FVector& Velocity) {
    if (USceneComponent* Root = GetOwner()->GetRootComponent()) {
        Root->ComponentVelocity = Velocity;
    }
    if (RestingMovement.IsValid()) {
        RestingMovement->Velocity = Velocity;
    }
}

void UCrowdCoreAgentComponent::HandleEvent(const FCrowdCoreEvent& Event) {
    if (Event.Kind == ECrowdCoreEventKind::Arrived) {
        OnArrived.Broadcast(Event);
    } else if (Event.Kind == ECrowdCoreEventKind::Unreachable) {
        OnUnreachable.Broadcast(Event);
    } else if (Event.Kind == ECrowdCoreEventKind::Exited) {
        LeaveCrowd();
        OnExited.Broadcast(Event);
    } else if (Event.Kind == ECrowdCoreEventKind::FloorLost) {
        LeaveCrowd();
        JoinAfterImport();
    }
    OnAgentEvent.Broadcast(Event);
}

FVector UCrowdCoreAgentComponent::GetFeetToActor() const {
    const UCapsuleComponent* Capsule = Cast<UCapsuleComponent>(GetOwner()->GetRootComponent());
    return FVector(0, 0, HeightOffset + (Capsule != nullptr ? Capsule->GetScaledCapsuleHalfHeight() : 0.0));
}
