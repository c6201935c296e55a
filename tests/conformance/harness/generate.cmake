# Writes what the suite is compiled with. This happens while configuring, so that the linter finds it too.
set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)

function(read_input path out_text)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  file(READ ${path} text)
  set(${out_text} "${text}" PARENT_SCOPE)
endfunction()

function(write_if_changed name text)
  file(WRITE ${generated}/${name}.new "${text}")
  file(COPY_FILE ${generated}/${name}.new ${generated}/${name} ONLY_IF_DIFFERENT)
endfunction()

# The name of every function of the headers, and macros that send each call of one through the ledger.
set(names "")
set(redirections "")
file(GLOB headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/include/crowdcore/*.h)
foreach(header ${headers})
  read_input(${header} text)
  string(REGEX MATCHALL "\nCC_API [^(]+" declarations "${text}")
  foreach(declaration ${declarations})
    string(REGEX MATCH "[a-z0-9_]+$" name "${declaration}")
    string(APPEND names "\"${name}\",\n")
    string(APPEND redirections "decltype(${name}) counted_${name};\n#define ${name} counted_${name}\n")
  endforeach()
endforeach()
write_if_changed(function_names.inc "${names}")
write_if_changed(counted_calls.inc "${redirections}")

set(entries "")
file(GLOB samples CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
  ${PROJECT_SOURCE_DIR}/samples/scenarios/* ${PROJECT_SOURCE_DIR}/samples/plans/*)
foreach(path ${samples} tests/conformance/pinned_hashes.txt)
  read_input(${PROJECT_SOURCE_DIR}/${path} text)
  string(APPEND entries "{\"${path}\", R\"embedded(${text})embedded\"},\n")
endforeach()
write_if_changed(embedded_files.inc "${entries}")
