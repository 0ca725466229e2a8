# The text reports need no printing. These are the figures that they reach, which must not get worse.
add_test(NAME rounds COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/run.py $<TARGET_FILE:rfaudit> --text-only
         --need checked>=95 caught>=91 cleared>=93 false_alarms<=0 reversed<=0 waved_through<=2)
