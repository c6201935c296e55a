add_executable(hello hello.c)
set_target_properties(hello PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
target_link_libraries(hello PRIVATE CrowdCore::crowdcore)

foreach(sample evacuate rewind)
  add_executable(${sample} ${sample}.cpp)
  target_link_libraries(${sample} PRIVATE CrowdCore::crowdcore)
endforeach()
