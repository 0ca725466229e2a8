// Likeness by letter trigrams: 2 × shared / all − 1, and no less than 0.
#include "engine/interpret/likeness.hpp"

#include <boost/test/unit_test.hpp>

namespace rfaudit {
namespace {

double like(std::string_view label, std::vector<std::string> words) {
    return likeness(label, {.words = std::move(words)});
}

BOOST_AUTO_TEST_SUITE(likeness_of_labels, *boost::unit_test::tolerance(1e-9))

// "powerdensity" has ten trigrams: pow owe wer erd rde den ens nsi sit ity.
BOOST_AUTO_TEST_CASE(each_lost_trigram_costs_its_share) {
    BOOST_TEST(like("Power density", {"power density"}) == 1.0);
    BOOST_TEST(like("Power densit", {"power density"}) == 0.8);        // all but ity
    BOOST_TEST(like("Power flux density", {"power density"}) == 0.6);  // all but erd, rde
    BOOST_TEST(like("Power dencity", {"power density"}) == 0.4);       // all but ens, nsi, sit
    BOOST_TEST(like("Density", {"power density"}) == 0.0);             // half
    BOOST_TEST(like("Humidity", {"power density"}) == 0.0);
    BOOST_TEST(like("", {"power density"}) == 0.0);
}

BOOST_AUTO_TEST_CASE(case_spacing_and_further_words_do_not_count) {
    BOOST_TEST(like("Calculated POWER-DEN SITY (max.)", {"Power density"}) == 1.0);
}

BOOST_AUTO_TEST_CASE(the_likest_word_decides) {
    BOOST_TEST(like("Power dencity", {"separation", "power density", "exposure"}) == 0.4);
}

BOOST_AUTO_TEST_CASE(a_short_word_inside_another_is_no_likeness) {
    BOOST_TEST(like("Interpolated", {"erp"}) == 0.0);
    BOOST_TEST(like("Bargain", {"gain"}) == 0.0);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace rfaudit
