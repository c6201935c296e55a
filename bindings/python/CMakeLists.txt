# Lays out an importable package, with its own copy of the libraries, in python/crowdcore of the build folder.
file(GLOB sources CONFIGURE_DEPENDS crowdcore/*.py crowdcore/py.typed)
set(package ${PROJECT_BINARY_DIR}/python/crowdcore)
# One file with no version in its name, since a wheel cannot hold links.
if(WIN32)
  set(library_name crowdcore.dll)
else()
  set(library_name libcrowdcore${CMAKE_SHARED_LIBRARY_SUFFIX})
endif()
add_custom_command(OUTPUT ${package}/__init__.py
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${package}
  COMMAND ${CMAKE_COMMAND} -E make_directory ${package}/lib
  COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_FILE:crowdcore> ${package}/lib/${library_name}
  COMMAND ${CMAKE_COMMAND} -E copy ${CROWDCORE_ENGINES} ${package}/lib
  COMMAND ${CMAKE_COMMAND} -E copy ${sources} ${package}
  DEPENDS crowdcore ${sources} ${CROWDCORE_ENGINES}
  COMMENT "Laying out the Python package"
  VERBATIM)
add_custom_target(crowdcore_python ALL DEPENDS ${package}/__init__.py)
