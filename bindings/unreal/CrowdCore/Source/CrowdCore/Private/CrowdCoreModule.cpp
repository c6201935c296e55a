#include "CrowdCoreState.h"
#include "HAL/PlatformProcess.h"
#include "Interfaces/IPluginManager.h"
#include "Misc/Paths.h"
#include "Modules/ModuleManager.h"

DEFINE_LOG_CATEGORY(LogCrowdCore);

static bool GIsCrowdCoreLoaded = false;

class FCrowdCoreModule : public IModuleInterface {
   public:
    // The library is never freed, because an engine cannot be unloaded.
    void StartupModule() override {
#if PLATFORM_WINDOWS
        // Windows would not look in the plugin's folder, so the loader is delay-loaded. Elsewhere it is linked.
        const FString Loader = FPaths::ConvertRelativePathToFull(
            FPaths::Combine(IPluginManager::Get().FindPlugin(TEXT("CrowdCore"))->GetBaseDir(),
                            TEXT("Source/ThirdParty/CrowdCoreLibrary/lib/Win64/crowdcore.dll")));
        if (FPlatformProcess::GetDllHandle(*Loader) == nullptr) {
            UE_LOG(LogCrowdCore, Error, TEXT("Cannot load %s, so no world will have a crowd."), *Loader);
            return;
        }
#endif
        GIsCrowdCoreLoaded = true;
    }
};

IMPLEMENT_MODULE(FCrowdCoreModule, CrowdCore);

bool CrowdCoreGlue::IsLibraryLoaded() { return GIsCrowdCoreLoaded; }

void CrowdCoreGlue::WriteLog(Bridge::Severity Severity, const std::string& Message) {
    const FString Text(UTF8_TO_TCHAR(Message.c_str()));
    if (Severity == Bridge::Severity::error) {
        UE_LOG(LogCrowdCore, Error, TEXT("%s"), *Text);
    } else if (Severity == Bridge::Severity::warning) {
        UE_LOG(LogCrowdCore, Warning, TEXT("%s"), *Text);
    } else {
        UE_LOG(LogCrowdCore, Verbose, TEXT("%s"), *Text);
    }
}
