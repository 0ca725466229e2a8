// The entry point shared by the Boost.Test programs.
#define BOOST_TEST_MODULE rfaudit
#include <boost/test/unit_test.hpp>
