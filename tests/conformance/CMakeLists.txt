find_package(Threads REQUIRED)

# Built from source, so that it is linked in statically, on any target.
set(CROWDCORE_GOOGLETEST_SOURCE /usr/src/googletest CACHE PATH "The source folder of GoogleTest 1.12 or later")
set(googletest ${CROWDCORE_GOOGLETEST_SOURCE}/googletest)
if(NOT EXISTS ${googletest}/src/gtest-all.cc)
  message(FATAL_ERROR "The conformance suite needs GoogleTest's source: install Debian's googletest package, "
    "or set CROWDCORE_GOOGLETEST_SOURCE.")
endif()

# The tests spend their time in the engine, so optimising them would only slow the build.
if(NOT MSVC)
  add_compile_options(-O0 -ffp-contract=off)
endif()

add_library(conformance_googletest STATIC ${googletest}/src/gtest-all.cc)
target_include_directories(conformance_googletest SYSTEM PUBLIC ${googletest}/include PRIVATE ${googletest})
target_link_libraries(conformance_googletest PUBLIC Threads::Threads)
set_target_properties(conformance_googletest PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

include(harness/generate.cmake)
add_library(conformance_harness STATIC harness/files.cpp harness/ledger.cpp)
target_include_directories(conformance_harness
  PUBLIC harness ${PROJECT_SOURCE_DIR}/tests/support PRIVATE ${PROJECT_SOURCE_DIR}/native)
target_include_directories(conformance_harness SYSTEM PUBLIC ${generated})
target_link_libraries(conformance_harness PUBLIC CrowdCore::crowdcore conformance_googletest)
target_compile_features(conformance_harness PUBLIC cxx_std_17)

# One translation unit for each program, because GoogleTest's headers are slow to compile and to lint. The linter looks
# for its settings beside that unit.
configure_file(.clang-tidy .clang-tidy COPYONLY)
function(add_test_program name)
  add_executable(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE conformance_harness)
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
endfunction()

file(GLOB topics CONFIGURE_DEPENDS *.cpp)
add_test_program(crowdcore-conformance harness/main.cpp ${topics})
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
if(APPLE)
  set_target_properties(crowdcore-conformance PROPERTIES INSTALL_RPATH "@loader_path/${bin_to_lib}")
else()
  set_target_properties(crowdcore-conformance PROPERTIES INSTALL_RPATH "$ORIGIN/${bin_to_lib}")
endif()
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  # A device may have an older C++ library, or none.
  target_link_options(crowdcore-conformance PRIVATE -static-libstdc++ -static-libgcc)
endif()
install(TARGETS crowdcore-conformance)
find_file(CROWDCORE_GOOGLETEST_LICENSE NAMES LICENSE copyright
  PATHS ${CROWDCORE_GOOGLETEST_SOURCE} /usr/share/doc/googletest NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH REQUIRED)
install(FILES ${CROWDCORE_GOOGLETEST_LICENSE}
  DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/CrowdCore RENAME LICENSE-GoogleTest)

if(CMAKE_CROSSCOMPILING)
  if(CMAKE_CROSSCOMPILING_EMULATOR)
    add_test(NAME conformance COMMAND crowdcore-conformance --gtest_brief=1)
  endif()
  return()
endif()

add_custom_target(renew_hashes crowdcore-conformance --write-hashes ${CMAKE_CURRENT_SOURCE_DIR}/pinned_hashes.txt)
if(CROWDCORE_BUILD_TESTS)
  add_test(NAME conformance_notices_an_untested_function
    COMMAND crowdcore-conformance --gtest_filter=Version.* --require-every-function)
  set_tests_properties(conformance_notices_an_untested_function PROPERTIES
    PASS_REGULAR_EXPRESSION "cc_world_step never succeeded.*FAILED")
  include(in_tree/checks.cmake)
endif()
