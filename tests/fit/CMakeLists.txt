# Debian's own Python, which sees python3-reportlab.
add_test(NAME fit COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/test_fit.py)
set_tests_properties(fit PROPERTIES ENVIRONMENT RFAUDIT_BUILD=${PROJECT_BINARY_DIR})
