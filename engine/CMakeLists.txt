find_package(fmt REQUIRED)
find_package(Boost REQUIRED)
find_package(tomlplusplus REQUIRED)
pkg_check_modules(RE2 REQUIRED IMPORTED_TARGET GLOBAL re2)
# re2.pc asks for an older language standard than ours.
set_target_properties(PkgConfig::RE2 PROPERTIES INTERFACE_COMPILE_OPTIONS "")

add_library(rfaudit_pack_parser OBJECT rules/pack_tree.cpp)
target_include_directories(rfaudit_pack_parser PUBLIC ${PROJECT_BINARY_DIR}/layers/engine)
target_link_libraries(rfaudit_pack_parser PUBLIC fmt::fmt tomlplusplus::tomlplusplus)
add_executable(embed_packs embed/main.cpp)
target_link_libraries(embed_packs PRIVATE rfaudit_pack_parser)

file(GLOB packs CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/rules/*.toml)
# Language packs add words to what the others define, and so come last.
set(languages ${packs})
list(FILTER languages INCLUDE REGEX "/language-")
list(REMOVE_ITEM packs ${languages})
list(APPEND packs ${languages})
list(TRANSFORM packs PREPEND ${PROJECT_SOURCE_DIR}/ OUTPUT_VARIABLE pack_paths)
add_custom_command(
  OUTPUT stock_packs.cpp
  COMMAND embed_packs ${CMAKE_CURRENT_BINARY_DIR}/stock_packs.cpp ${packs}
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  DEPENDS embed_packs ${pack_paths})

file(GLOB sources CONFIGURE_DEPENDS application/*.cpp device/*.cpp expression/*.cpp interpret/*.cpp model/*.cpp rules/*.cpp verdict/*.cpp)
list(FILTER sources EXCLUDE REGEX "/pack_tree\\.cpp$")
rfaudit_layer(engine ${sources} stock_packs.cpp $<TARGET_OBJECTS:rfaudit_pack_parser>)
target_link_libraries(rfaudit_engine PUBLIC PkgConfig::RE2 fmt::fmt tomlplusplus::tomlplusplus PRIVATE Boost::headers)
