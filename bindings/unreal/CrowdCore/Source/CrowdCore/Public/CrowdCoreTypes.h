// The values that Blueprints and C++ exchange with the crowd. All are in centimetres, seconds and degrees.
#pragma once

#include "CoreMinimal.h"

#include "CrowdCoreTypes.generated.h"

/** Names an agent of one world. It is never given to another agent. */
USTRUCT(BlueprintType)
struct FCrowdCoreAgent {
    GENERATED_BODY()

    /** The cc_agent of the C API; 0 names nobody. */
    UPROPERTY(BlueprintReadOnly, Category = "CrowdCore")
    int64 Handle = 0;

    bool operator==(const FCrowdCoreAgent& Other) const { return Handle == Other.Handle; }

    friend uint32 GetTypeHash(const FCrowdCoreAgent& Agent) { return ::GetTypeHash(Agent.Handle); }
};

USTRUCT(BlueprintType)
struct FCrowdCoreDoor {
    GENERATED_BODY()

    /** The cc_shape of the C API; 0 names nothing. */
    UPROPERTY(BlueprintReadOnly, Category = "CrowdCore")
    int64 Handle = 0;
};

/** A rectangle on the floor nearest its center. */
USTRUCT(BlueprintType)
struct FCrowdCoreRegion {
    GENERATED_BODY()

    UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "CrowdCore")
    FVector Center = FVector::ZeroVector;

    /** Half its size. */
    UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "CrowdCore")
    FVector2D Extent = FVector2D(100, 100);

    UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "CrowdCore")
    double Yaw = 0;
};

/** How an agent avoids others. */
UENUM(BlueprintType)
enum class ECrowdCoreModel : uint8 { PedVO, ORCA, HiDAC, SocialForce };

USTRUCT(BlueprintType)
struct FCrowdCoreAgentSettings {
    GENERATED_BODY()

    UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "CrowdCore")
    ECrowdCoreModel Model = ECrowdCoreModel::PedVO;

    UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "CrowdCore", meta = (ClampMin = "1", Units = "cm"))
    double Radius = 20;

    /** Preferred, on the way to a destination. */
    UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "CrowdCore", meta = (ClampMin = "0", Units = "cm/s"))
    double Speed = 138;

    /** Each agent's speed is drawn from within this of Speed. */
    UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "CrowdCore", meta = (ClampMin = "0", Units = "cm/s"))
    double SpeedSpread = 20;

    UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "CrowdCore", meta = (ClampMin = "0", Units = "cm/s"))
    double MaxSpeed = 200;

    /** Such as "calm" or "panic". What it sets overrides the values above. */
    UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "CrowdCore")
    FString Preset;

    /** Any other fields by name, such as "priority". They override the preset. */
    UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "CrowdCore")
    TMap<FString, double> Fields;
};

/** The CC_EVENT_ kinds of crowdcore/world.h, which says what each means; and one of the plugin's own. */
UENUM(BlueprintType)
enum class ECrowdCoreEventKind : uint8 {
    None,
    Spawned,
    Arrived,
    Exited,
    Unreachable,
    LinkStarted,
    LinkEnded,
    Waypoint,
    Stuck,
    Pushed,
    Fell,
    Rose,
    Panicked,
    Calmed,
    Bottleneck,
    StateEntered,
    Reacted,
    HazardSeen,
    HazardHeard,
    Died,
    MobChanged,
    ActionStarted,
    ActionEnded,
    TaskEnded,
    SituationEntered,
    SituationLeft,
    MotionPlanned,
    ConstraintMet,
    MotionFailed,
    /** A new navigation mesh left the agent with no floor near, and it has been removed. */
    FloorLost = 200
};

USTRUCT(BlueprintType)
struct FCrowdCoreEvent {
    GENERATED_BODY()

    UPROPERTY(BlueprintReadOnly, Category = "CrowdCore")
    ECrowdCoreEventKind Kind = ECrowdCoreEventKind::None;

    UPROPERTY(BlueprintReadOnly, Category = "CrowdCore")
    FCrowdCoreAgent Agent;

    /** Who pushed it, for Pushed and Fell. */
    UPROPERTY(BlueprintReadOnly, Category = "CrowdCore")
    FCrowdCoreAgent OtherAgent;

    /** The exit, link, state or whatever else the kind names, as in the C API. */
    UPROPERTY(BlueprintReadOnly, Category = "CrowdCore")
    int64 Subject = 0;

    UPROPERTY(BlueprintReadOnly, Category = "CrowdCore")
    FVector Location = FVector::ZeroVector;
};

DECLARE_DYNAMIC_MULTICAST_DELEGATE_OneParam(FCrowdCoreEventSignature, const FCrowdCoreEvent&, Event);
