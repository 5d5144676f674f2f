# Each example is a project of its own. Built here, it also meets the compiler's warnings and clang-tidy.
add_executable(example_systemc systemc/my_bench.cpp)
target_link_libraries(example_systemc PRIVATE ledsim::board ledsim::host)
ledsim_enable_warnings(example_systemc)
add_test(NAME examples.systemc COMMAND example_systemc)
set_tests_properties(examples.systemc PROPERTIES ENVIRONMENT ASAN_OPTIONS=detect_stack_use_after_return=0:detect_leaks=0)
