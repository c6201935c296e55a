# Compiling the C# projects ahead of time, once for each instruction set.

set(processor ${CMAKE_SYSTEM_PROCESSOR})
if(APPLE AND CMAKE_OSX_ARCHITECTURES)
  set(processor "${CMAKE_OSX_ARCHITECTURES}")
endif()
if(processor MATCHES "^(aarch64|arm64|ARM64)$")
  set(architecture arm64)
  set(all_isas neon)
elseif(processor MATCHES "^(x86_64|amd64|AMD64)$")
  set(architecture x64)
  set(all_isas sse4 avx2 avx512)
else()
  message(FATAL_ERROR "CrowdCore builds for one of x86-64 and ARM64 at a time, not for \"${processor}\"")
endif()
set(CROWDCORE_ISAS ${all_isas} CACHE STRING "The engines to build. A processor needs one that is no wider than itself.")
foreach(isa IN LISTS CROWDCORE_ISAS)
  if(NOT isa IN_LIST all_isas)
    message(FATAL_ERROR "CROWDCORE_ISAS holds \"${isa}\", but ${architecture} has only: ${all_isas}")
  endif()
endforeach()
if(NOT CROWDCORE_ISAS)
  message(FATAL_ERROR "CROWDCORE_ISAS is empty. For the loader alone, turn CROWDCORE_BUILD_ENGINES off.")
endif()

if(WIN32)
  set(system win)
elseif(ANDROID)
  set(system linux-bionic)
  set(publish_options -p:DisableUnsupportedError=true -p:PublishAotUsingRuntimePack=true -p:LinkerFlavor=lld
    -p:CppCompilerAndLinker=${CMAKE_C_COMPILER} -p:ObjCopyName=${CMAKE_OBJCOPY})
elseif(IOS)
  set(system ios)
  set(publish_options -p:PublishAotUsingRuntimePack=true)
elseif(APPLE)
  set(system osx)
else()
  set(system linux)
  set(publish_options -p:ObjCopyName=${CMAKE_OBJCOPY})
  if(architecture STREQUAL arm64)
    list(APPEND publish_options -p:LinkerFlavor=lld)
  endif()
endif()
set(runtime ${system}-${architecture})

if(CROWDCORE_BUILD_ENGINES OR CROWDCORE_BUILD_COMMAND)
  find_program(CROWDCORE_DOTNET dotnet HINTS ${PROJECT_SOURCE_DIR}/.dotnet NO_CMAKE_FIND_ROOT_PATH)
  if(NOT CROWDCORE_DOTNET)
    message(FATAL_ERROR "Building CrowdCore from source needs the .NET 10 SDK, and dotnet is not on the PATH. "
      "A built archive needs no .NET.")
  endif()
endif()

# The builds share intermediate files, so each waits for the last.
set(last_published "")
function(crowdcore_publish project isa built_name output)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS
    ${PROJECT_SOURCE_DIR}/src/CrowdCore/* ${PROJECT_SOURCE_DIR}/src/${project}/*)
  file(GLOB settings ${PROJECT_SOURCE_DIR}/*.props ${PROJECT_SOURCE_DIR}/src/*.props)
  set(staging ${CMAKE_CURRENT_BINARY_DIR}/${project}-${isa})
  add_custom_command(OUTPUT ${output}
    COMMAND ${CROWDCORE_DOTNET} publish src/${project} -c Release -r ${runtime} ${publish_options} -p:Isa=${isa}
      -p:ArtifactsPath=${CMAKE_CURRENT_BINARY_DIR}/dotnet -p:RunAnalyzers=false -o ${staging} --nologo -v quiet
    COMMAND ${CMAKE_COMMAND} -E copy ${staging}/${built_name} ${output}
    DEPENDS ${sources} ${settings} ${PROJECT_SOURCE_DIR}/include/crowdcore/base.h
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    COMMENT "Compiling ${project} for ${isa}"
    VERBATIM)
  add_custom_target(${project}-${isa} DEPENDS ${output})
  if(last_published)
    add_dependencies(${project}-${isa} ${last_published})
  endif()
  set(last_published ${project}-${isa} PARENT_SCOPE)
endfunction()
