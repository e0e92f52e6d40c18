find_package(GTest REQUIRED)
include(GoogleTest)

function(add_test_program name library)
  add_executable(${name} ${ARGN})
  target_include_directories(${name} PRIVATE .)
  # The time goes to the library; optimising GoogleTest's macros would only slow the build.
  target_compile_options(${name} PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0>)
  target_link_libraries(${name} PRIVATE ${library} GTest::gtest_main)
  compile_in_batches(${name})
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 600)
endfunction()

# Apart from the tests, so that it is optimised: it visits every pair of vertices.
file(GLOB reference_sources CONFIGURE_DEPENDS engine/reference/*.cpp)
add_library(reference_engine STATIC ${reference_sources})
target_include_directories(reference_engine PRIVATE .)
target_link_libraries(reference_engine PUBLIC uncertainsbm_core)

file(GLOB_RECURSE core_tests CONFIGURE_DEPENDS *.cpp)
list(FILTER core_tests EXCLUDE REGEX "/tests/cpp/(capi|engine/reference)/")
add_test_program(core_tests reference_engine ${core_tests})

# These see only what the library exports.
file(GLOB capi_tests CONFIGURE_DEPENDS capi/*.cpp)
add_test_program(capi_tests uncertainsbm ${capi_tests})
if(UNCERTAINSBM_SANITIZE)
  target_compile_definitions(capi_tests PRIVATE UNCERTAINSBM_SANITIZED)
endif()

add_executable(fit_file capi/fit_file.c)
target_link_libraries(fit_file PRIVATE uncertainsbm)
