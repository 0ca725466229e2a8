# Debian's own Python, which sees python3-reportlab.
add_test(NAME generator COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/test_generator.py)
