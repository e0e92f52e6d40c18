# With UNCERTAINSBM_BATCHES, compiles a target's files several at a time. CMake's own unity build
# would put together files that define the same private name.
function(compile_in_batches target)
  if(NOT UNCERTAINSBM_BATCHES)
    return()
  endif()
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "\\.cpp$")
  set(listing ${CMAKE_CURRENT_BINARY_DIR}/${target}-batches.txt)
  execute_process(COMMAND Rscript --default-packages=base tools/lib/batches.R ${sources}
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} OUTPUT_FILE ${listing} RESULT_VARIABLE status)
  if(NOT status EQUAL 0)
    message(FATAL_ERROR "UNCERTAINSBM_BATCHES needs Rscript, which gave: ${status}")
  endif()

  file(STRINGS ${listing} batches)
  foreach(batch IN LISTS batches)
    list(GET batch 0 first)
    file(RELATIVE_PATH name ${CMAKE_CURRENT_SOURCE_DIR} ${first})
    string(MAKE_C_IDENTIFIER ${name} name)
    set_source_files_properties(${batch} PROPERTIES UNITY_GROUP ${name})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  # GCC takes an included source file for a header.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
endfunction()
