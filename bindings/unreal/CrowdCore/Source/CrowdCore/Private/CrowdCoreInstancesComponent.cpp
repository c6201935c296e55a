#include "CrowdCoreInstancesComponent.h"

#include "CrowdCoreState.h"

#include "Bridge/instance_group.hpp"

namespace Glue = CrowdCoreGlue;

struct FCrowdCoreInstances {
    static constexpr int32 CustomFloats = 3;

    Glue::Bridge::InstanceGroup Group;
    TArray<FTransform> Transforms;
};

UCrowdCoreInstancesComponent::UCrowdCoreInstancesComponent(const FObjectInitializer& ObjectInitializer)
    : Super(ObjectInitializer), CrowdInstances(MakePimpl<FCrowdCoreInstances>()) {
    Mobility = EComponentMobility::Movable;
    BodyInstance.SetCollisionProfileName(TEXT("NoCollision"));
    // Or the crowd would have the navigation mesh rebuilt under its own feet.
    SetCanEverAffectNavigation(false);
}

void UCrowdCoreInstancesComponent::BeginPlay() {
    Super::BeginPlay();
    if (CrowdInstances->Group.size() == 0) {
        ClearInstances();
    }
    UCrowdCoreSubsystem* Subsystem = Glue::FindSubsystem(GetWorld());
    if (Subsystem == nullptr || InitialAgents <= 0) {
        return;
    }
    if (Subsystem->IsWaitingForNavMesh()) {
        Subsystem->OnNavMeshImported.AddDynamic(this, &UCrowdCoreInstancesComponent::SpawnInitialAgents);
    } else {
        SpawnInitialAgents();
    }
}

void UCrowdCoreInstancesComponent::EndPlay(const EEndPlayReason::Type EndPlayReason) {
    if (UCrowdCoreSubsystem* Subsystem = Glue::FindSubsystem(GetWorld())) {
        Subsystem->OnNavMeshImported.RemoveDynamic(this, &UCrowdCoreInstancesComponent::SpawnInitialAgents);
        Subsystem->GetState().Meshes.Remove(this);
        Subsystem->RemoveAgents(GetAgents());
    }
    *CrowdInstances = FCrowdCoreInstances();
    Super::EndPlay(EndPlayReason);
}

void UCrowdCoreInstancesComponent::SpawnInitialAgents() {
    UCrowdCoreSubsystem& Subsystem = *Glue::FindSubsystem(GetWorld());
    Subsystem.OnNavMeshImported.RemoveDynamic(this, &UCrowdCoreInstancesComponent::SpawnInitialAgents);
    FCrowdCoreRegion Region;
    Region.Center = GetComponentLocation();
    Region.Extent = InitialExtent;
    Region.Yaw = GetComponentRotation().Yaw;
    SpawnAgents(Subsystem.Scatter(Region, InitialAgents, 2 * AgentSettings.Radius + 5), Region.Yaw);
}

TArray<FCrowdCoreAgent> UCrowdCoreInstancesComponent::SpawnAgents(const TArray<FVector>& Locations, double Yaw) {
    UCrowdCoreSubsystem* Subsystem = Glue::FindSubsystem(GetWorld());
    if (Subsystem == nullptr) {
        return {};
    }
    Subsystem->GetState().Meshes.AddUnique(this);
    TArray<FCrowdCoreAgent> Agents = Subsystem->SpawnAgents(Locations, AgentSettings, Yaw);
    for (const FCrowdCoreAgent Agent : Agents) {
        CrowdInstances->Group.add(Glue::ToBridge(Agent));
    }

    // The instances are made now, so that the caller can give them custom data. They are placed after the next tick.
    if (NumCustomDataFloats < FCrowdCoreInstances::CustomFloats) {
        SetNumCustomDataFloats(FCrowdCoreInstances::CustomFloats);
    }
    TArray<FTransform> Hidden;
    Hidden.Init(FTransform(FRotator::ZeroRotator, FVector::ZeroVector, FVector::ZeroVector),
                FMath::Max(CrowdInstances->Group.size() - GetInstanceCount(), 0));
    AddInstances(Hidden, /*bShouldReturnIndices=*/false);
    return Agents;
}

TArray<FCrowdCoreAgent> UCrowdCoreInstancesComponent::GetAgents() const {
    const UCrowdCoreSubsystem* Subsystem = Glue::FindSubsystem(GetWorld());
    return Subsystem != nullptr ? Glue::ToUnreal(CrowdInstances->Group.agents(Subsystem->GetState().Crowd))
                                : TArray<FCrowdCoreAgent>();
}

int32 UCrowdCoreInstancesComponent::GetInstanceOfAgent(FCrowdCoreAgent Agent) const {
    return CrowdInstances->Group.index_of(Glue::ToBridge(Agent));
}

FCrowdCoreAgent UCrowdCoreInstancesComponent::GetAgentOfInstance(int32 InstanceIndex) const {
    return Glue::ToUnreal(CrowdInstances->Group.agent_at(InstanceIndex));
}

void UCrowdCoreInstancesComponent::AfterSteps() {
    Glue::Bridge::Crowd& Crowd = Glue::FindSubsystem(GetWorld())->GetState().Crowd;
    TArray<FTransform>& Transforms = CrowdInstances->Transforms;
    Transforms.Reset();
    for (const Glue::Bridge::Instance& Each : CrowdInstances->Group.update(Crowd, WalkCycleLength)) {
        const float CustomData[FCrowdCoreInstances::CustomFloats] = {Each.speed, Each.phase, Each.variety};
        SetCustomData(Transforms.Num(), MakeArrayView(CustomData));
        Transforms.Add(MeshOffset * FTransform(FRotator(0, Each.pose.yaw, 0), Glue::ToUnreal(Each.pose.location),
                                               Each.agent != 0 ? FVector::OneVector : FVector::ZeroVector));
    }
    if (Transforms.Num() > 0) {
        // The component sends the changed instances by itself; a dirty render state would rebuild all of it.
        BatchUpdateInstancesTransforms(0, Transforms, /*bWorldSpace=*/true, /*bMarkRenderStateDirty=*/false,
                                       /*bTeleport=*/true);
    }
}
