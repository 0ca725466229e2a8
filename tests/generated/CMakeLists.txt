# Debian's own Python, which sees python3-reportlab.
add_test(NAME generated COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/run.py $<TARGET_FILE:rfaudit>)
