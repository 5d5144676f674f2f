# The examples only repeat what other tests run under the sanitizers.
if(LEDSIM_SANITIZE)
  return()
endif()

file(GLOB pages CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/docs/*.md)
foreach(page README.md ${pages})
  get_filename_component(name ${page} NAME_WE)
  add_test(NAME docs.${name}
           COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/run_examples.sh ${PROJECT_SOURCE_DIR} ${page} $<TARGET_FILE:ledsim>)
endforeach()
