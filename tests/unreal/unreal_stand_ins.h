// The least that lets a compiler read the plugin's module without Unreal: declarations in the shape of those it uses,
// and the macros of Unreal and Windows that trip up plain C++. Nothing here runs.
#pragma once

#include <cstdint>
#include <initializer_list>

// Unreal's core brings these in before it defines its macros.
#include <cmath>
#include <new>
#include <type_traits>

#define check(condition) static_assert(false, "check is a macro in Unreal")
#define verify(condition) static_assert(false, "verify is a macro in Unreal")
#define ensure(condition) static_assert(false, "ensure is a macro in Unreal")
#define PI (3.14f)
#define DELTA (0.00001f)
#define INDEX_NONE (-1)
#define near
#define far
#define small char
#define interface struct

#define CROWDCORE_API
#define ENABLE_DRAW_DEBUG 1
#define PLATFORM_WINDOWS 1
#define THIRD_PARTY_INCLUDES_START
#define THIRD_PARTY_INCLUDES_END
#define GENERATED_BODY()
#define UCLASS(...)
#define UENUM(...)
#define UFUNCTION(...)
#define UPROPERTY(...)
#define USTRUCT(...)
#define TEXT(text) u##text
#define TCHAR_TO_UTF8(text) Narrowed(text)
#define UTF8_TO_TCHAR(text) Widened(text)
#define DECLARE_LOG_CATEGORY_EXTERN(name, usual, most) extern int name
#define DEFINE_LOG_CATEGORY(name) int name
#define UE_LOG(category, verbosity, ...) WriteToLog(category, ELogVerbosity::verbosity, __VA_ARGS__)
#define IMPLEMENT_MODULE(type, name) static_assert(std::is_base_of_v<IModuleInterface, type>)
#define RETURN_QUICK_DECLARE_CYCLE_STAT(name, group) return TStatId()
#define DECLARE_DYNAMIC_MULTICAST_DELEGATE(name) using name = TEvent<>
#define DECLARE_DYNAMIC_MULTICAST_DELEGATE_OneParam(name, type, parameter) using name = TEvent<type>
#define AddDynamic(object, method) AddUObject(object, method)
#define RemoveDynamic(object, method) AddUObject(object, method)
#define RECAST_MAX_AREAS 64
#define RECAST_LOW_AREA 62
#define RECAST_NULL_AREA 0
#define RECAST_UNWALKABLE_POLY_COST 3e38f

// clang-format off
// Core
using uint8 = unsigned char;
using int32 = int;
using uint32 = unsigned;
using int64 = long long;
using uint64 = unsigned long long;
using TCHAR = char16_t;
const char* Narrowed(const TCHAR*);
const TCHAR* Widened(const char*);
enum class ELogVerbosity { Error, Warning, Log, Verbose };
template <class... Texts> void WriteToLog(int, ELogVerbosity, const TCHAR*, const Texts*...);
uint32 GetTypeHash(int64);

struct FString { FString(); FString(const TCHAR*); const TCHAR* operator*() const; };
struct FName { FName(); FName(const TCHAR*); bool IsNone() const; };
struct FColor { FColor(uint8, uint8, uint8, uint8 = 255); };
struct FIntVector {};
struct FVector2D { FVector2D(double, double); double X, Y; };
struct FRotator { FRotator(); FRotator(double, double, double); double Yaw; static const FRotator ZeroRotator; };
struct FVector {
    FVector(); FVector(double, double, double); explicit FVector(FIntVector);
    FVector operator+(const FVector&) const;
    FVector operator-(const FVector&) const;
    double X, Y, Z;
    static const FVector ZeroVector, OneVector;
};
struct FTransform {
    FTransform(); FTransform(const FRotator&, const FVector&, const FVector&);
    FTransform operator*(const FTransform&) const;
};
struct FMath { template <class T> static T Min(T, T); template <class T> static T Max(T, T); };

template <class T> struct TArray {
    TArray(); TArray(std::initializer_list<T>);
    int32 Num() const;
    int32 Add(const T&), AddUnique(const T&), Remove(const T&);
    void Init(const T&, int32), Reset();
    const T& operator[](int32) const;
    const T *GetData() const, *begin() const, *end() const;
};
template <class T> struct TArrayView {};
template <class T, int Size> TArrayView<T> MakeArrayView(T (&)[Size]);
template <class K, class V> struct TMap { struct Pair { K Key; V Value; }; const Pair *begin() const, *end() const; };
template <class T> struct TPimplPtr { T* operator->() const; T& operator*() const; };
template <class T> TPimplPtr<T> MakePimpl() { static_assert(std::is_default_constructible_v<T>); return {}; }
template <class... Parameters> struct TEvent {
    template <class T> void AddUObject(T*, void (T::*)(Parameters...));
    void RemoveAll(const void*), Broadcast(Parameters...) const;
};

enum class EParallelForFlags { Unbalanced };
template <class Body> void ParallelFor(int32 Count, Body Task, EParallelForFlags) { Task(Count); }
struct FTaskGraphInterface { static FTaskGraphInterface& Get(); int32 GetNumWorkerThreads(); };
enum EConsoleVariableFlags { ECVF_Cheat };
template <class T> struct TAutoConsoleVariable {
    TAutoConsoleVariable(const TCHAR*, const T&, const TCHAR*, uint32);
    T GetValueOnGameThread() const;
};
struct TStatId {};
struct IModuleInterface { virtual void StartupModule(); };
struct FPlatformProcess { static void* GetDllHandle(const TCHAR*); };
struct FPaths { static FString Combine(const FString&, const TCHAR*), ConvertRelativePathToFull(const FString&); };

// Projects
struct IPlugin { FString GetBaseDir() const; };
struct IPluginManager { static IPluginManager& Get(); IPlugin* FindPlugin(const FString&); };

// CoreUObject
class UWorld;
class FObjectInitializer;
class UObject { public: virtual UWorld* GetWorld() const; };
class UClass { public: UObject* GetDefaultObject() const; };
template <class T> T* Cast(UObject*);
template <class T> const T* GetDefault();
template <class T> struct TWeakObjectPtr {
    TWeakObjectPtr(T* = nullptr);
    bool IsValid() const;
    void Reset();
    T *Get() const, *operator->() const;
};

// DeveloperSettings
class UDeveloperSettings : public UObject { public: virtual FName GetCategoryName() const; };

// Engine
namespace EWorldType { enum Type { Game, PIE }; }
namespace EEndPlayReason { enum Type {}; }
namespace EComponentMobility { enum Type { Movable }; }
class AActor;
class APlayerController;
class FSubsystemCollectionBase;
class ULevel;
class UWorld : public UObject {
   public:
    template <class T> T* GetSubsystem() const;
    APlayerController* GetFirstPlayerController() const;
    FIntVector OriginLocation;
};
struct FWorldDelegates { static TEvent<ULevel*, UWorld*> LevelAddedToWorld, LevelRemovedFromWorld; };
void DrawDebugLine(const UWorld*, const FVector&, const FVector&, const FColor&);
class UTickableWorldSubsystem : public UObject {
   public:
    virtual bool ShouldCreateSubsystem(UObject*) const;
    virtual void Initialize(FSubsystemCollectionBase&), Deinitialize(), OnWorldBeginPlay(UWorld&), Tick(float);
    virtual TStatId GetStatId() const = 0;
   protected:
    virtual bool DoesSupportWorldType(const EWorldType::Type) const;
};
class UActorComponent : public UObject {
   public:
    virtual void BeginPlay(), EndPlay(const EEndPlayReason::Type);
    AActor* GetOwner() const;
    bool IsActive() const, IsComponentTickEnabled() const;
    void SetComponentTickEnabled(bool), SetCanEverAffectNavigation(bool);
};
class UMovementComponent : public UActorComponent { public: FVector Velocity; };
class USceneComponent : public UActorComponent {
   public:
    FVector ComponentVelocity, GetComponentLocation() const;
    FRotator GetComponentRotation() const;
    EComponentMobility::Type Mobility;
};
class UCapsuleComponent : public USceneComponent {
   public:
    float GetScaledCapsuleRadius() const, GetScaledCapsuleHalfHeight() const;
};
class UInstancedStaticMeshComponent : public USceneComponent {
   public:
    UInstancedStaticMeshComponent(const FObjectInitializer&);
    struct { void SetCollisionProfileName(FName); } BodyInstance;
    int32 NumCustomDataFloats, GetInstanceCount() const;
    void ClearInstances(), SetNumCustomDataFloats(int32);
    TArray<int32> AddInstances(const TArray<FTransform>&, bool);
    bool SetCustomData(int32, TArrayView<const float>);
    bool BatchUpdateInstancesTransforms(int32, const TArray<FTransform>&, bool, bool, bool);
};
class AActor : public UObject {
   public:
    FVector GetActorLocation() const, GetVelocity() const;
    FRotator GetActorRotation() const;
    bool SetActorLocationAndRotation(FVector, FRotator);
    USceneComponent* GetRootComponent() const;
    template <class T> T* FindComponentByClass() const;
};
class APlayerController : public AActor { public: void GetPlayerViewPoint(FVector&, FRotator&) const; };

// NavigationSystem
namespace FNavigationSystem { template <class T> T* GetCurrent(UWorld*); }
class UNavArea : public UObject { public: float DefaultCost; unsigned short GetAreaFlags() const; };
class ANavigationData : public AActor { public: const UClass* GetAreaClass(int32) const; };
struct FNavTileRef {};
struct FRecastDebugGeometry {
    enum EOffMeshLinkEnd { OMLE_Both = 3 };
    struct FOffMeshLink { FVector Left, Right; uint8 AreaID, Direction, ValidEnds; };
    TArray<FVector> MeshVerts;
    TArray<int32> AreaIndices[RECAST_MAX_AREAS];
    TArray<FOffMeshLink> OffMeshLinks;
};
class ARecastNavMesh : public ANavigationData {
   public:
    uint32 bDistinctlyDrawTilesBeingBuilt : 1;
    float AgentRadius;
    bool GetDebugGeometryForTile(FRecastDebugGeometry&, FNavTileRef) const;
};
class UNavigationSystemV1 : public UObject {
   public:
    ANavigationData *GetDefaultNavDataInstance() const, *GetNavDataForAgentName(FName) const;
    bool IsNavigationBuildInProgress();
    TEvent<ANavigationData*> OnNavigationGenerationFinishedDelegate;
};
// clang-format on
