// The subsystem's functions that only pass a call on to the bridge.
#include "CrowdCoreAgentComponent.h"
#include "CrowdCoreState.h"
#include "CrowdCoreSubsystem.h"

#include "Bridge/orders.hpp"
#include "Bridge/places.hpp"

namespace Glue = CrowdCoreGlue;

namespace CrowdCoreGlue {

static Bridge::Region ToBridge(const FCrowdCoreRegion& Region) {
    return {ToBridge(Region.Center), Region.Extent.X, Region.Extent.Y, Region.Yaw};
}

}  // namespace CrowdCoreGlue

TArray<FCrowdCoreAgent> UCrowdCoreSubsystem::SpawnAgents(const TArray<FVector>& Locations,
                                                         const FCrowdCoreAgentSettings& Settings, double Yaw) {
    return Glue::ToUnreal(spawn(GetState().Crowd, Glue::ToBridge(Locations), Yaw, Glue::ToBridge(Settings)));
}

void UCrowdCoreSubsystem::RemoveAgents(const TArray<FCrowdCoreAgent>& Agents) {
    State->Crowd.remove(Glue::ToBridge(Agents));
}

bool UCrowdCoreSubsystem::ContainsAgent(FCrowdCoreAgent Agent) const {
    return State->Crowd.contains(Glue::ToBridge(Agent));
}

TArray<FCrowdCoreAgent> UCrowdCoreSubsystem::FindAgentsNear(FVector Location, double Distance) {
    return Glue::ToUnreal(agents_near(GetState().Crowd, Glue::ToBridge(Location), Distance));
}

UCrowdCoreAgentComponent* UCrowdCoreSubsystem::FindAgentComponent(FCrowdCoreAgent Agent) const {
    return State->Actors.find(Glue::ToBridge(Agent)).Get();
}

bool UCrowdCoreSubsystem::GetAgentPose(FCrowdCoreAgent Agent, FVector& Location, FRotator& Rotation,
                                       FVector& Velocity) const {
    const cc_agent Handle = Glue::ToBridge(Agent);
    Glue::Bridge::Pose Pose;
    const bool bHasRead = GetState().Crowd.read_poses(&Handle, 1, &Pose);
    Location = Glue::ToUnreal(Pose.location);
    Rotation = FRotator(0, Pose.yaw, 0);
    Velocity = Glue::ToUnreal(Pose.velocity);
    return bHasRead;
}

bool UCrowdCoreSubsystem::Teleport(FCrowdCoreAgent Agent, FVector Location) {
    return teleport(GetState().Crowd, Glue::ToBridge(Agent), Glue::ToBridge(Location));
}

bool UCrowdCoreSubsystem::SetGoal(const TArray<FCrowdCoreAgent>& Agents, FVector Goal) {
    return set_goals(GetState().Crowd, Glue::ToBridge(Agents), {Glue::ToBridge(Goal)});
}

bool UCrowdCoreSubsystem::SetGoals(const TArray<FCrowdCoreAgent>& Agents, const TArray<FVector>& Goals) {
    return set_goals(GetState().Crowd, Glue::ToBridge(Agents), Glue::ToBridge(Goals));
}

bool UCrowdCoreSubsystem::Steer(const TArray<FCrowdCoreAgent>& Agents, FVector Velocity) {
    return steer(State->Crowd, Glue::ToBridge(Agents), Glue::ToBridge(Velocity));
}

bool UCrowdCoreSubsystem::Follow(const TArray<FCrowdCoreAgent>& Agents, FCrowdCoreAgent Leader) {
    return follow(State->Crowd, Glue::ToBridge(Agents), Glue::ToBridge(Leader));
}

bool UCrowdCoreSubsystem::SendToExit(const TArray<FCrowdCoreAgent>& Agents, const FString& ExitName) {
    return send_to_exit(State->Crowd, Glue::ToBridge(Agents), Glue::ToBridge(ExitName));
}

bool UCrowdCoreSubsystem::GetField(FCrowdCoreAgent Agent, const FString& Field, double& Value) const {
    Value = 0;
    return get_field(GetState().Crowd, Glue::ToBridge(Agent), Glue::ToBridge(Field), Value);
}

bool UCrowdCoreSubsystem::GetVectorField(FCrowdCoreAgent Agent, const FString& Field, FVector& Value) const {
    Glue::Bridge::Vec3 Found;
    const bool bHasRead = get_vector_field(GetState().Crowd, Glue::ToBridge(Agent), Glue::ToBridge(Field), Found);
    Value = Glue::ToUnreal(Found);
    return bHasRead;
}

bool UCrowdCoreSubsystem::SetField(const TArray<FCrowdCoreAgent>& Agents, const FString& Field, double Value) {
    return set_field(GetState().Crowd, Glue::ToBridge(Agents), Glue::ToBridge(Field), Value);
}

bool UCrowdCoreSubsystem::SetNamedField(const TArray<FCrowdCoreAgent>& Agents, const FString& Field,
                                        const FString& Value) {
    return set_named_field(State->Crowd, Glue::ToBridge(Agents), Glue::ToBridge(Field), Glue::ToBridge(Value));
}

TArray<FVector> UCrowdCoreSubsystem::Scatter(FCrowdCoreRegion Region, int32 Count, double Spacing) {
    return Glue::ToUnreal(scatter(GetState().Crowd, Glue::ToBridge(Region), Count, Spacing, ++State->Scatters));
}

bool UCrowdCoreSubsystem::AddExit(FCrowdCoreRegion Region, const FString& ExitName) {
    return add_exit(GetState().Crowd, Glue::ToBridge(Region), Glue::ToBridge(ExitName));
}

FCrowdCoreDoor UCrowdCoreSubsystem::AddDoor(FCrowdCoreRegion Region) {
    FCrowdCoreDoor Door;
    Door.Handle = static_cast<int64>(add_door(GetState().Crowd, Glue::ToBridge(Region)));
    return Door;
}

bool UCrowdCoreSubsystem::SetDoorOpen(FCrowdCoreDoor Door, bool bOpen) {
    return set_door_open(State->Crowd, static_cast<cc_shape>(Door.Handle), bOpen);
}

bool UCrowdCoreSubsystem::RaiseAlarm(FVector Location, double Distance, double Duration) {
    return raise_alarm(GetState().Crowd, Glue::ToBridge(Location), Distance, Duration);
}

bool UCrowdCoreSubsystem::LoadBehavior(const FString& Json) {
    return load_behavior(State->Crowd, Glue::ToBridge(Json));
}

bool UCrowdCoreSubsystem::SetSignal(const FString& Signal, double Value) {
    return set_signal(State->Crowd, Glue::ToBridge(Signal), Value);
}

FVector UCrowdCoreSubsystem::ToNativePoint(FVector Location) const {
    const Glue::Bridge::NativePoint Point = GetState().Crowd.space.to_native(Glue::ToBridge(Location));
    return FVector(Point[0], Point[1], Point[2]);
}

FVector UCrowdCoreSubsystem::FromNativePoint(FVector Point) const {
    return Glue::ToUnreal(GetState().Crowd.space.from_native({Point.X, Point.Y, Point.Z}));
}
