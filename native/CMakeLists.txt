find_program(CROWDCORE_DOTNET dotnet HINTS ${PROJECT_SOURCE_DIR}/.dotnet REQUIRED)
find_package(Threads REQUIRED)

if(CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|arm64")
  set(isas neon)
  set(runtime_options -r linux-arm64 -p:LinkerFlavor=lld)
else()
  set(isas sse4 avx2 avx512)
  set(runtime_options -r linux-x64)
endif()

# Compiles a C# project for one instruction set. The builds share intermediate files, so each waits for the last.
set(last_published "")
function(publish_native project isa built_name output)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS
    ${PROJECT_SOURCE_DIR}/src/CrowdCore/* ${PROJECT_SOURCE_DIR}/src/${project}/*)
  file(GLOB settings ${PROJECT_SOURCE_DIR}/*.props ${PROJECT_SOURCE_DIR}/src/*.props)
  set(staging ${CMAKE_CURRENT_BINARY_DIR}/${project}-${isa})
  add_custom_command(OUTPUT ${output}
    COMMAND ${CROWDCORE_DOTNET} publish src/${project} -c Release ${runtime_options} -p:Isa=${isa}
      -p:ObjCopyName=${CMAKE_OBJCOPY} -p:ArtifactsPath=${CMAKE_CURRENT_BINARY_DIR}/dotnet -p:RunAnalyzers=false
      -o ${staging} --nologo -v quiet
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

foreach(isa ${isas})
  list(APPEND engines ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/libcrowdcore-${isa}.so)
  publish_native(CrowdCore.Native ${isa} CrowdCore.Native.so ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/libcrowdcore-${isa}.so)
endforeach()
set(CROWDCORE_ENGINES ${engines} PARENT_SCOPE)

add_library(crowdcore SHARED loader.c isa.c)
add_library(CrowdCore::crowdcore ALIAS crowdcore)
add_dependencies(crowdcore ${last_published})
set_target_properties(crowdcore PROPERTIES C_STANDARD 11 C_VISIBILITY_PRESET hidden SOVERSION 1)
target_compile_definitions(crowdcore PRIVATE CC_BUILDING _GNU_SOURCE)
target_compile_options(crowdcore PRIVATE -g)
target_include_directories(crowdcore PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(crowdcore PRIVATE Threads::Threads ${CMAKE_DL_LIBS})
# An engine can never be unloaded, and it keeps pointers into the loader.
target_link_options(crowdcore PRIVATE LINKER:-z,nodelete)

if(CROWDCORE_BUILD_COMMAND)
  foreach(isa ${isas})
    publish_native(CrowdCore.Cli ${isa} CrowdCore.Cli ${PROJECT_BINARY_DIR}/libexec/crowdcore/${isa}/crowdcore)
  endforeach()
  add_executable(crowdcore_command launcher.c isa.c)
  add_dependencies(crowdcore_command ${last_published})
  set_target_properties(crowdcore_command PROPERTIES OUTPUT_NAME crowdcore)
  install(TARGETS crowdcore_command)
  install(DIRECTORY ${PROJECT_BINARY_DIR}/libexec/crowdcore DESTINATION ${CMAKE_INSTALL_BINDIR}/../libexec
    USE_SOURCE_PERMISSIONS)
endif()

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/CrowdCore)
write_basic_package_version_file(CrowdCoreConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS crowdcore EXPORT CrowdCore)
install(EXPORT CrowdCore FILE CrowdCoreConfig.cmake NAMESPACE CrowdCore:: DESTINATION ${package_folder})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/CrowdCoreConfigVersion.cmake DESTINATION ${package_folder})
install(FILES ${engines} TYPE LIB)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/crowdcore TYPE INCLUDE)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/schemas/ DESTINATION ${CMAKE_INSTALL_DATADIR}/crowdcore)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC)
