// Runs each fuzz target on its seeds and on every input that once broke it.
#include <boost/test/unit_test.hpp>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "fuzz/targets.hpp"

BOOST_AUTO_TEST_CASE(kept_inputs_break_no_invariant) {
    for (const auto& target : rfaudit::fuzz::targets()) {
        int count = 0;
        for (const auto& entry :
             std::filesystem::directory_iterator(std::filesystem::path(FUZZ_INPUTS) / target.name)) {
            std::ostringstream input;
            input << std::ifstream(entry.path(), std::ios::binary).rdbuf();
            BOOST_TEST_CONTEXT(entry.path()) BOOST_CHECK_NO_THROW(target.run(input.str()));
            ++count;
        }
        BOOST_TEST(count > 0, target.name << " has inputs");
    }
}
