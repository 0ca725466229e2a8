# Debian's own Python, which sees python3-reportlab.
add_test(NAME generator COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/test_generator.py)
add_test(NAME generated COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/run.py $<TARGET_FILE:rfaudit>)
add_test(NAME invariants COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/invariants.py $<TARGET_FILE:rfaudit>)
