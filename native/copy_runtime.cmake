# crowdcore_copy_runtime(TARGET) puts the loader and the engines beside a program after each build, so that its folder
# can be shipped. The loader's own dependency list does not name the engines, so the usual tools would miss them.
function(crowdcore_copy_runtime target)
  get_target_property(engines CrowdCore::crowdcore CROWDCORE_ENGINES)
  if(WIN32 OR ANDROID)
    set(name $<TARGET_FILE_NAME:CrowdCore::crowdcore>)
  else()
    set(name $<TARGET_SONAME_FILE_NAME:CrowdCore::crowdcore>)
  endif()
  add_custom_command(TARGET ${target} POST_BUILD
    COMMAND ${CMAKE_COMMAND} -E copy_if_different $<TARGET_FILE:CrowdCore::crowdcore> $<TARGET_FILE_DIR:${target}>/${name}
    COMMAND ${CMAKE_COMMAND} -E copy_if_different ${engines} $<TARGET_FILE_DIR:${target}>
    VERBATIM)
  set_property(TARGET ${target} APPEND PROPERTY BUILD_RPATH $<IF:$<BOOL:${APPLE}>,@loader_path,$ORIGIN>)
endfunction()
