find_package(fmt REQUIRED)
find_package(Boost REQUIRED)
find_package(tomlplusplus REQUIRED)
pkg_check_modules(RE2 REQUIRED IMPORTED_TARGET GLOBAL re2)
# re2.pc asks for an older language standard than ours.
set_target_properties(PkgConfig::RE2 PROPERTIES INTERFACE_COMPILE_OPTIONS "")

file(GLOB packs CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/rules/*.toml)
add_custom_command(
  OUTPUT stock_packs.cpp
  COMMAND ${CMAKE_COMMAND} -DRULES=${PROJECT_SOURCE_DIR}/rules -DOUTPUT=stock_packs.cpp
          -P ${PROJECT_SOURCE_DIR}/cmake/embed_packs.cmake
  DEPENDS ${packs} ${PROJECT_SOURCE_DIR}/cmake/embed_packs.cmake)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
rfaudit_layer(engine ${sources} stock_packs.cpp)
target_link_libraries(rfaudit_engine PUBLIC PkgConfig::RE2 fmt::fmt tomlplusplus::tomlplusplus PRIVATE Boost::headers)
