cmake_minimum_required(VERSION 3.18)

# The R package's DESCRIPTION holds the one version number.
file(STRINGS DESCRIPTION version_line REGEX "^Version:")
string(REGEX MATCH "[0-9.]+" version "${version_line}")
project(uncertainsbm VERSION ${version} LANGUAGES C CXX)

option(UNCERTAINSBM_TESTS "Build the tests (needs GoogleTest)" OFF)
option(UNCERTAINSBM_BENCHMARKS "Build a program from each bench/*.cpp (needs Google Benchmark)" OFF)
option(UNCERTAINSBM_WERROR "Treat compiler warnings as errors" OFF)
option(UNCERTAINSBM_BATCHES "Compile several files as one, which is quicker (needs R)" OFF)
set(UNCERTAINSBM_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined or thread")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES
   AND CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  add_compile_options(-Wall -Wextra -Wpedantic -Wshadow $<$<BOOL:${UNCERTAINSBM_WERROR}>:-Werror>)
endif()
if(UNCERTAINSBM_SANITIZE)
  add_compile_options(
    -fsanitize=${UNCERTAINSBM_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${UNCERTAINSBM_SANITIZE})
endif()

include(cmake/batches.cmake)
find_package(Threads REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS src/core/*.cpp)
add_library(uncertainsbm_core STATIC ${core_sources})
target_include_directories(uncertainsbm_core PUBLIC src)
target_compile_definitions(uncertainsbm_core PUBLIC EIGEN_DONT_PARALLELIZE)
target_link_libraries(uncertainsbm_core PUBLIC Eigen3::Eigen Threads::Threads)
if(UNCERTAINSBM_BATCHES AND UNCERTAINSBM_SANITIZE MATCHES undefined)
  # UBSan on the unrolled kernels would take a third of this quick build.
  file(GLOB kernels src/core/engine/simd/kernel/*.cpp)
  set_source_files_properties(${kernels} PROPERTIES
    COMPILE_OPTIONS -fno-sanitize=undefined,float-cast-overflow)
endif()
compile_in_batches(uncertainsbm_core)

include(cmake/find-igraph.cmake)
if(uncertainsbm_igraph_problem)
  message(FATAL_ERROR "${uncertainsbm_igraph_problem}")
endif()
add_subdirectory(src/capi)

if(UNCERTAINSBM_TESTS)
  enable_testing()
  add_subdirectory(tests/cpp)
endif()

if(UNCERTAINSBM_BENCHMARKS)
  find_package(benchmark REQUIRED)
  file(GLOB benchmark_sources CONFIGURE_DEPENDS bench/*.cpp)
  foreach(source IN LISTS benchmark_sources)
    get_filename_component(name ${source} NAME_WE)
    add_executable(bench_${name} ${source})
    target_include_directories(bench_${name} PRIVATE tests/cpp)
    target_link_libraries(bench_${name} PRIVATE uncertainsbm_core benchmark::benchmark_main)
  endforeach()
endif()
