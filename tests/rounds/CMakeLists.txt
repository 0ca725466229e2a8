# The text reports need no printing. These are the figures that they reach, which must not get worse.
function(rounds_test name folders)
    list(TRANSFORM folders PREPEND ${PROJECT_SOURCE_DIR}/testdata/rounds/)
    add_test(NAME ${name} COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/run.py $<TARGET_FILE:rfaudit> ${folders}
             --text-only --need ${ARGN})
endfunction()

rounds_test(rounds "1;2;3;4;5;6;7;8;practice-a;practice-b;practice-c;practice-d;practice-e;practice-f"
            checked>=94 caught>=90 cleared>=93 false_alarms<=0 reversed<=0 waved_through<=2)
rounds_test(more_rounds "9;practice-k;practice-l;practice-m;practice-n;practice-p"
            checked>=95 caught>=88 cleared>=90 false_alarms<=0 reversed<=0 waved_through<=2)
# Measured SAR and uncommon methods are read less well, and would hide a loss in the others if scored with them.
rounds_test(hard_rounds "practice-g;practice-h;practice-i;practice-j"
            checked>=87 caught>=84 cleared>=45 false_alarms<=3 reversed<=2 waved_through<=0)
