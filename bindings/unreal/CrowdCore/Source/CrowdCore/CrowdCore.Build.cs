using UnrealBuildTool;

public class CrowdCore : ModuleRules
{
    public CrowdCore(ReadOnlyTargetRules Target) : base(Target)
    {
        PCHUsage = PCHUsageMode.UseExplicitOrSharedPCHs;

        // CrowdCoreLibrary is public so that a game's own modules can call the C API.
        PublicDependencyModuleNames.AddRange(
            new[] { "Core", "CoreUObject", "CrowdCoreLibrary", "DeveloperSettings", "Engine" });
        PrivateDependencyModuleNames.AddRange(new[] { "NavigationSystem", "Projects" });
    }
}
