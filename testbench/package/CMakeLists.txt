# Built here too, so that the compiler's warnings and clang-tidy see it.
add_executable(outside_bench outside_bench/my_bench.cpp)
target_link_libraries(outside_bench PRIVATE ledsim::board ledsim::host)
ledsim_enable_warnings(outside_bench)
add_test(NAME package.example_bench COMMAND outside_bench)
set_tests_properties(package.example_bench PROPERTIES ENVIRONMENT ASAN_OPTIONS=detect_stack_use_after_return=0:detect_leaks=0)

# Nobody installs a sanitized build.
if(NOT LEDSIM_SANITIZE)
  foreach(way install deb fetch_content)
    add_test(NAME package.${way}
             COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/package_test.sh ${way} ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
  endforeach()
  # Both write the build folder's install manifest.
  set_tests_properties(package.install package.deb PROPERTIES RESOURCE_LOCK install_manifest)
  set_tests_properties(package.fetch_content PROPERTIES COST 100)
endif()
