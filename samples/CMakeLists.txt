add_executable(hello hello.c)
set_target_properties(hello PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
target_link_libraries(hello PRIVATE CrowdCore::crowdcore)

add_executable(evacuate evacuate.cpp)
target_link_libraries(evacuate PRIVATE CrowdCore::crowdcore)
