# What `cmake --install` and CPack lay out. All of it may be moved as a whole.
include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/CrowdCore)
if(WIN32)
  set(engine_folder ${CMAKE_INSTALL_BINDIR})
else()
  set(engine_folder ${CMAKE_INSTALL_LIBDIR})
endif()

install(TARGETS crowdcore EXPORT CrowdCore)
install(FILES ${engines} DESTINATION ${engine_folder})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/crowdcore TYPE INCLUDE)
if(CROWDCORE_BUILD_COMMAND)
  install(TARGETS crowdcore_command)
  install(DIRECTORY ${PROJECT_BINARY_DIR}/libexec/crowdcore DESTINATION ${CMAKE_INSTALL_BINDIR}/../libexec
    USE_SOURCE_PERMISSIONS)
endif()
install(DIRECTORY ${PROJECT_SOURCE_DIR}/schemas/ DESTINATION ${CMAKE_INSTALL_DATADIR}/crowdcore)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/samples/scenarios ${PROJECT_SOURCE_DIR}/samples/plans
  DESTINATION ${CMAKE_INSTALL_DATADIR}/crowdcore/samples)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE ${PROJECT_SOURCE_DIR}/THIRD-PARTY.md
  DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/CrowdCore)

list(TRANSFORM engines REPLACE ".*/" "" OUTPUT_VARIABLE engine_names)
configure_package_config_file(CrowdCoreConfig.cmake.in CrowdCoreConfig.cmake
  INSTALL_DESTINATION ${package_folder} PATH_VARS engine_folder)
write_basic_package_version_file(CrowdCoreConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT CrowdCore FILE CrowdCoreTargets.cmake NAMESPACE CrowdCore:: DESTINATION ${package_folder})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/CrowdCoreConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/CrowdCoreConfigVersion.cmake
  copy_runtime.cmake DESTINATION ${package_folder})

file(RELATIVE_PATH include_from_lib ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(crowdcore.pc.in crowdcore.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/crowdcore.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_PACKAGE_FILE_NAME crowdcore-${PROJECT_VERSION}-${runtime})
  set(CPACK_GENERATOR TGZ)
  if(WIN32)
    set(CPACK_GENERATOR ZIP)
  endif()
  set(CPACK_STRIP_FILES ON)
  include(CPack)
endif()
