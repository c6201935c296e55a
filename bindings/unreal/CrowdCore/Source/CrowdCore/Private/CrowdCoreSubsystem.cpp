// The subsystem's life and its frame.
#include "CrowdCoreSubsystem.h"

#include "Async/ParallelFor.h"
#include "Async/TaskGraphInterfaces.h"
#include "CrowdCoreAgentComponent.h"
#include "CrowdCoreInstancesComponent.h"
#include "CrowdCoreNavigation.h"
#include "CrowdCoreSettings.h"
#include "CrowdCoreState.h"
#include "NavigationSystem.h"
#include "Stats/Stats.h"

namespace Glue = CrowdCoreGlue;

static_assert(static_cast<int>(ECrowdCoreEventKind::MotionFailed) == CC_EVENT_MOTION_FAILED);
static_assert(static_cast<int>(ECrowdCoreEventKind::FloorLost) == Glue::Bridge::event_floor_lost);

bool UCrowdCoreSubsystem::ShouldCreateSubsystem(UObject* Outer) const {
    return Glue::IsLibraryLoaded() && Super::ShouldCreateSubsystem(Outer);
}

bool UCrowdCoreSubsystem::DoesSupportWorldType(const EWorldType::Type WorldType) const {
    return WorldType == EWorldType::Game || WorldType == EWorldType::PIE;
}

void UCrowdCoreSubsystem::Initialize(FSubsystemCollectionBase& Collection) {
    Super::Initialize(Collection);
    const UCrowdCoreSettings& Settings = *GetDefault<UCrowdCoreSettings>();
    Glue::Bridge::CrowdOptions Options;
    Options.time_step = Settings.TimeStep;
    Options.max_steps_per_frame = Settings.MaxStepsPerFrame;
    Options.seed = static_cast<uint32>(Settings.Seed);
    Options.snap_distance = Settings.SnapDistance;
    Options.workers = Settings.MaxTasks > 0 ? Settings.MaxTasks
                                            : FMath::Min(FTaskGraphInterface::Get().GetNumWorkerThreads() + 1, 256);
    // ParallelFor does its share on the calling thread, and returns there, as the library asks.
    Options.run_tasks = [](void*, cc_task_fn Task, void* Context, int32_t Count) {
        ParallelFor(
            Count, [Task, Context](int32 Index) { Task(Context, Index); }, EParallelForFlags::Unbalanced);
    };
    State = MakePimpl<FCrowdCoreState>();
    State->Crowd.open(Options);
}

void UCrowdCoreSubsystem::Deinitialize() {
    FWorldDelegates::LevelAddedToWorld.RemoveAll(this);
    FWorldDelegates::LevelRemovedFromWorld.RemoveAll(this);
    State->Crowd.close();
    Super::Deinitialize();
}

void UCrowdCoreSubsystem::OnWorldBeginPlay(UWorld& InWorld) {
    Super::OnWorldBeginPlay(InWorld);
    if (!GetDefault<UCrowdCoreSettings>()->bImportNavMesh || GetNativeWorld() == nullptr) {
        return;
    }
    if (UNavigationSystemV1* Navigation = FNavigationSystem::GetCurrent<UNavigationSystemV1>(&InWorld)) {
        Navigation->OnNavigationGenerationFinishedDelegate.AddDynamic(this, &UCrowdCoreSubsystem::HandleNavMeshBuilt);
    }
    FWorldDelegates::LevelAddedToWorld.AddUObject(this, &UCrowdCoreSubsystem::HandleLevelStreamed);
    FWorldDelegates::LevelRemovedFromWorld.AddUObject(this, &UCrowdCoreSubsystem::HandleLevelStreamed);
    if (Glue::FindNavMesh(&InWorld) != nullptr) {
        ImportNavMesh();
    } else {
        UE_LOG(LogCrowdCore, Log, TEXT("The level has no navigation mesh, so the crowd walks on an endless plane."));
    }
}

void UCrowdCoreSubsystem::HandleNavMeshBuilt(ANavigationData* NavData) { State->bIsNavMeshStale = true; }

void UCrowdCoreSubsystem::HandleLevelStreamed(ULevel* Level, UWorld* LevelWorld) {
    State->bIsNavMeshStale |= LevelWorld == GetWorld();
}

void UCrowdCoreSubsystem::Tick(float DeltaTime) {
    Super::Tick(DeltaTime);
    if (GetNativeWorld() == nullptr) {
        return;
    }
    const UCrowdCoreSettings& Settings = *GetDefault<UCrowdCoreSettings>();
    State->TimeSinceImport += DeltaTime;
    const bool bIsImportDue = !State->Importer.has_floor() ||
                              (Settings.bFollowNavMeshChanges && State->TimeSinceImport >= Settings.ImportInterval);
    if (State->bIsNavMeshStale && bIsImportDue && Glue::IsNavMeshReady(GetWorld())) {
        ImportNavMesh();
    }

    using FActorEntry = TWeakObjectPtr<UCrowdCoreAgentComponent>;
    State->Actors.for_each([this](cc_agent Handle, const FActorEntry& Component) {
        if (Component.IsValid()) {
            Component->BeforeSteps();
        } else {  // it was destroyed without having begun play
            State->Actors.unbind(Handle);
            State->Crowd.remove({Handle});
        }
    });
    GetState().Crowd.advance(DeltaTime);
    DispatchEvents();
    State->Actors.for_each([](cc_agent, const FActorEntry& Component) {
        if (Component.IsValid()) {
            Component->AfterSteps();
        }
    });
    for (const TWeakObjectPtr<UCrowdCoreInstancesComponent>& Mesh : State->Meshes) {
        if (Mesh.IsValid()) {
            Mesh->AfterSteps();
        }
    }
    DrawDebugLines();
}

TStatId UCrowdCoreSubsystem::GetStatId() const {
    RETURN_QUICK_DECLARE_CYCLE_STAT(UCrowdCoreSubsystem, STATGROUP_Tickables);
}

void UCrowdCoreSubsystem::DispatchEvents() {
    for (Glue::Bridge::Event Next; GetState().Crowd.next_event(Next);) {
        if (Next.kind > CC_EVENT_MOTION_FAILED && Next.kind != Glue::Bridge::event_floor_lost) {
            continue;  // of a later release
        }
        FCrowdCoreEvent Event;
        Event.Kind = static_cast<ECrowdCoreEventKind>(Next.kind);
        Event.Agent = Glue::ToUnreal(Next.agent);
        Event.Subject = static_cast<int64>(Next.subject);
        Event.OtherAgent.Handle = Next.kind == CC_EVENT_PUSHED || Next.kind == CC_EVENT_FELL ? Event.Subject : 0;
        Event.Location = Glue::ToUnreal(Next.location);
        if (UCrowdCoreAgentComponent* Component = FindAgentComponent(Event.Agent)) {
            Component->HandleEvent(Event);
        }
        for (const TWeakObjectPtr<UCrowdCoreInstancesComponent>& Mesh : State->Meshes) {
            if (Mesh.IsValid() && Mesh->GetInstanceOfAgent(Event.Agent) >= 0) {
                Mesh->OnAgentEvent.Broadcast(Event);
                break;  // also because the handler may have changed the list
            }
        }
        OnAgentEvent.Broadcast(Event);
    }
}

bool UCrowdCoreSubsystem::ImportNavMesh() {
    using Glue::Bridge::ImportResult;
    Glue::Bridge::Crowd& Crowd = GetState().Crowd;
    State->bIsNavMeshStale = false;
    State->TimeSinceImport = 0;
    ARecastNavMesh* NavMesh = Glue::FindNavMesh(GetWorld());
    if (NavMesh == nullptr) {
        return Crowd.refuse("import the navigation mesh", "the level has none for the chosen agent");
    }
    const ImportResult Result = State->Importer.import_mesh(Crowd, Glue::CopyNavMesh(*NavMesh, Crowd.space));
    if (Result == ImportResult::empty) {
        UE_LOG(LogCrowdCore, Log, TEXT("The navigation mesh is empty so far, and has not been imported."));
    } else if (Result == ImportResult::imported) {
        OnNavMeshImported.Broadcast();
    }
    return Result == ImportResult::imported || Result == ImportResult::unchanged;
}

bool UCrowdCoreSubsystem::IsWaitingForNavMesh() const {
    return GetDefault<UCrowdCoreSettings>()->bImportNavMesh && !State->Importer.has_floor() &&
           Glue::FindNavMesh(GetWorld()) != nullptr;
}

FCrowdCoreState& UCrowdCoreSubsystem::GetState() const {
    State->Crowd.space.origin = Glue::ToBridge(FVector(GetWorld()->OriginLocation));
    return *State;
}

cc_world* UCrowdCoreSubsystem::GetNativeWorld() const { return State->Crowd.world(); }
