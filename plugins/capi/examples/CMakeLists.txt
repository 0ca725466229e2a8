# Builds the C example against an installed rfaudit: cmake -B build -DCMAKE_PREFIX_PATH=<prefix>
cmake_minimum_required(VERSION 3.16)
project(audit C)

find_package(rfaudit 1 REQUIRED)
add_executable(audit audit.c)
target_link_libraries(audit PRIVATE rfaudit::rfaudit)
