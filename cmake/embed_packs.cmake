# Script: writes OUTPUT, a C++ source that holds every pack in RULES.
file(GLOB packs RELATIVE ${RULES} ${RULES}/*.toml)
list(SORT packs)
set(source "#include \"engine/rules/rulebook.hpp\"\n\nstd::vector<rfaudit::PackSource> rfaudit::stock_packs() {\n    return {\n")
foreach(pack IN LISTS packs)
  file(READ ${RULES}/${pack} text)
  string(APPEND source "        {\"rules/${pack}\", R\"pack(${text})pack\"},\n")
endforeach()
file(WRITE ${OUTPUT} "${source}    };\n}\n")
