file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
rfaudit_layer(extractors ${sources})
target_link_libraries(rfaudit_extractors PUBLIC rfaudit_engine)

# Each format names the libraries that it needs.
file(GLOB libraries CONFIGURE_DEPENDS */libraries.cmake)
foreach(file IN LISTS libraries)
  include(${file})
endforeach()
