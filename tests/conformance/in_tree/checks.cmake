# What is tested only in a checkout, and never installed.

# Generated while configuring, so that the linter finds it too.
set(snapshot_schema ${PROJECT_SOURCE_DIR}/schemas/snapshot.fbs)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${snapshot_schema})
execute_process(COMMAND flatc --cpp -o ${generated} ${snapshot_schema} COMMAND_ERROR_IS_FATAL ANY)
add_test_program(in_tree_tests in_tree/main.cpp in_tree/allocation.cpp in_tree/host_heap.cpp in_tree/schema.cpp)
add_test(NAME allocation_and_schema COMMAND in_tree_tests --gtest_brief=1)

find_program(CROWDCORE_TEST_PYTHON python3 HINTS /usr/bin REQUIRED)
add_test(NAME wrapper_is_complete COMMAND ${CROWDCORE_TEST_PYTHON}
  ${PROJECT_SOURCE_DIR}/tools/generate_cpp.py --check $<TARGET_FILE:CrowdCore::crowdcore>)

function(compile_wrapper compiler standard)
  add_test(NAME wrapper_compiles_with_${compiler}_${standard}
    COMMAND ${compiler} -std=${standard} ${ARGN} -Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow
      -Werror -fsyntax-only -I${PROJECT_SOURCE_DIR}/include ${CMAKE_CURRENT_SOURCE_DIR}/in_tree/wrapper_types.cpp)
endfunction()
compile_wrapper(g++ c++17 -fno-exceptions -fno-rtti)
compile_wrapper(g++ c++20)
compile_wrapper(clang++ c++17)
compile_wrapper(clang++ c++20 -fno-exceptions -fno-rtti)
compile_wrapper(x86_64-w64-mingw32-g++-posix c++17)

# The manual's examples, one after another, are a program.
set(manual ${PROJECT_SOURCE_DIR}/docs/cpp.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${manual})
execute_process(COMMAND awk "/^```/ { is_code = $0 == \"```cpp\"; next } is_code" ${manual}
  OUTPUT_VARIABLE examples COMMAND_ERROR_IS_FATAL ANY)
write_if_changed(manual.cpp "${examples}")
add_executable(cpp_manual ${generated}/manual.cpp)
target_link_libraries(cpp_manual PRIVATE CrowdCore::crowdcore)
set_target_properties(cpp_manual PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
add_test(NAME cpp_manual COMMAND cpp_manual)
set_tests_properties(cpp_manual PROPERTIES PASS_REGULAR_EXPRESSION "^18 2\n17 5\n$")

add_test(NAME conformance_runs_once_installed
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/in_tree/run_installed.sh ${CMAKE_COMMAND} ${PROJECT_BINARY_DIR})
