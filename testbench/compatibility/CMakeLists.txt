foreach(part scenarios flags json exit_statuses)
  add_test(NAME compatibility.release_1.${part}
           COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/release_1/check.sh ${part} $<TARGET_FILE:ledsim>)
endforeach()

# Nobody installs a sanitized build.
if(NOT LEDSIM_SANITIZE)
  add_test(NAME compatibility.release_1.outside_project
           COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/release_1/check.sh outside_project ${PROJECT_BINARY_DIR})
  set_tests_properties(compatibility.release_1.outside_project PROPERTIES RESOURCE_LOCK install_manifest)
endif()
