# Tests of the Unreal plugin. None of them needs Unreal, which builds the plugin itself.
find_package(Threads REQUIRED)
include(GoogleTest)
set(plugin_module ${CMAKE_CURRENT_SOURCE_DIR}/CrowdCore/Source/CrowdCore)
set(plugin_tests ${PROJECT_SOURCE_DIR}/tests/unreal)

file(GLOB bridge_tests CONFIGURE_DEPENDS ${plugin_tests}/*.cpp)
add_executable(unreal_bridge ${bridge_tests})
target_include_directories(unreal_bridge PRIVATE ${plugin_module}/Private)
target_link_libraries(unreal_bridge PRIVATE CrowdCore::crowdcore GTest::gtest_main Recast Threads::Threads)
# One file, unoptimised: the time goes on compiling and linting these tests, and not on running them.
target_compile_options(unreal_bridge PRIVATE -O0)
set_target_properties(unreal_bridge PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
  UNITY_BUILD_CODE_BEFORE_INCLUDE "// NOLINTNEXTLINE(bugprone-suspicious-include)")
gtest_discover_tests(unreal_bridge)

# Debian's Python is the one that has pytest, where there are several.
find_program(CROWDCORE_TEST_PYTHON python3 HINTS /usr/bin REQUIRED)
add_test(NAME unreal_plugin
  COMMAND ${CMAKE_COMMAND} -E env CXX=${CMAKE_CXX_COMPILER}
    CROWDCORE_LIBRARY_FOLDER=$<TARGET_FILE_DIR:CrowdCore::crowdcore>
    ${CROWDCORE_TEST_PYTHON} -m pytest -q -p no:cacheprovider ${plugin_tests}/test_plugin.py)
