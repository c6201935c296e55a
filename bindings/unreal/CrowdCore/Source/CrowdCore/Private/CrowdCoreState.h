// What the subsystem shares with the components, and the copying between Unreal's types and the bridge's.
#pragma once

#include "CoreMinimal.h"
#include "CrowdCoreSubsystem.h"
#include "CrowdCoreTypes.h"
#include "Engine/World.h"

// Before the bridge, so that the C headers' warnings are not the game's.
THIRD_PARTY_INCLUDES_START
#include <crowdcore/crowdcore.h>
THIRD_PARTY_INCLUDES_END

#include "Bridge/debug_lines.hpp"
#include "Bridge/entity_map.hpp"
#include "Bridge/nav_importer.hpp"
#include "Bridge/spawning.hpp"

class UCrowdCoreInstancesComponent;

DECLARE_LOG_CATEGORY_EXTERN(LogCrowdCore, Log, All);

namespace CrowdCoreGlue {

namespace Bridge = crowdcore::unreal;

/** Any call of the C API would crash if it were not. */
bool IsLibraryLoaded();

void WriteLog(Bridge::Severity Severity, const std::string& Message);

inline UCrowdCoreSubsystem* FindSubsystem(const UWorld* World) {
    return World != nullptr ? World->GetSubsystem<UCrowdCoreSubsystem>() : nullptr;
}

inline std::string ToBridge(const FString& Text) { return TCHAR_TO_UTF8(*Text); }

inline Bridge::Vec3 ToBridge(const FVector& Vector) { return {Vector.X, Vector.Y, Vector.Z}; }

inline FVector ToUnreal(const Bridge::Vec3& Vector) { return FVector(Vector.x, Vector.y, Vector.z); }

inline cc_agent ToBridge(FCrowdCoreAgent Agent) { return static_cast<cc_agent>(Agent.Handle); }

inline FCrowdCoreAgent ToUnreal(cc_agent Handle) {
    FCrowdCoreAgent Agent;
    Agent.Handle = static_cast<int64>(Handle);
    return Agent;
}

template <typename Item>
auto ToBridge(const TArray<Item>& Items) {
    std::vector<decltype(ToBridge(Items[0]))> Copies;
    for (const Item& Each : Items) {
        Copies.push_back(ToBridge(Each));
    }
    return Copies;
}

template <typename Item>
auto ToUnreal(const std::vector<Item>& Items) {
    TArray<decltype(ToUnreal(Items[0]))> Copies;
    for (const Item& Each : Items) {
        Copies.Add(ToUnreal(Each));
    }
    return Copies;
}

inline Bridge::AgentSettings ToBridge(const FCrowdCoreAgentSettings& Settings) {
    Bridge::AgentSettings Copy;
    Copy.model = Settings.Model == ECrowdCoreModel::ORCA          ? CC_MODEL_ORCA
                 : Settings.Model == ECrowdCoreModel::HiDAC       ? CC_MODEL_HIDAC
                 : Settings.Model == ECrowdCoreModel::SocialForce ? CC_MODEL_SOCIAL_FORCE
                                                                  : CC_MODEL_PEDVO;
    Copy.radius = Settings.Radius;
    Copy.speed = Settings.Speed;
    Copy.speed_spread = Settings.SpeedSpread;
    Copy.max_speed = Settings.MaxSpeed;
    Copy.preset = ToBridge(Settings.Preset);
    for (const auto& Field : Settings.Fields) {
        Copy.fields.emplace_back(ToBridge(Field.Key), Field.Value);
    }
    return Copy;
}

}  // namespace CrowdCoreGlue

struct FCrowdCoreState {
    crowdcore::unreal::Crowd Crowd{CrowdCoreGlue::WriteLog};
    crowdcore::unreal::NavImporter Importer;
    crowdcore::unreal::EntityMap<TWeakObjectPtr<UCrowdCoreAgentComponent>> Actors;
    TArray<TWeakObjectPtr<UCrowdCoreInstancesComponent>> Meshes;
    crowdcore::unreal::DebugLines DebugLines;
    bool bIsNavMeshStale = false;
    double TimeSinceImport = 0;
    uint64 Scatters = 0;
};
