# A layer is one top-level folder built as one library. Its include path holds a link to that folder alone, so a
# header of a layer that it does not link to cannot be included.
function(rfaudit_layer name)
  set(root ${PROJECT_BINARY_DIR}/layers/${name})
  file(MAKE_DIRECTORY ${root})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${name} ${root}/${name} SYMBOLIC)
  add_library(rfaudit_${name} STATIC ${ARGN})
  target_include_directories(rfaudit_${name} PUBLIC ${root})
endfunction()
