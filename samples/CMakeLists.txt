add_executable(hello hello.c)
set_target_properties(hello PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
target_link_libraries(hello PRIVATE CrowdCore::crowdcore)

foreach(sample evacuate rewind)
  add_executable(${sample} ${sample}.cpp)
  target_link_libraries(${sample} PRIVATE CrowdCore::crowdcore)
endforeach()

find_library(RECAST_LIBRARY Recast)
if(RECAST_LIBRARY AND NOT CMAKE_CROSSCOMPILING)
  add_executable(bake_level bake_level.cpp)
  target_link_libraries(bake_level PRIVATE CrowdCore::crowdcore ${RECAST_LIBRARY})
endif()
