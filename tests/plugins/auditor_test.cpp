// Workers that crash, hang or swell, with an inspection that does what its request's name says.
#include "plugins/pipeline/auditor.hpp"

#include <sys/wait.h>

#include <boost/test/unit_test.hpp>
#include <csignal>
#include <set>
#include <thread>

#include "plugins/formats/json.hpp"
#include "plugins/pipeline/wire.hpp"
#include "samples.hpp"

namespace rfaudit {
namespace {

using samples::holds;

void crash() {
    std::signal(SIGSEGV, SIG_DFL);
    std::raise(SIGSEGV);
}

// Gives the worker's process id as the page count.
Outcome obey(const Request& request, const Settings& /*settings*/, const Rulebook& /*rules*/) {
    static bool damaged = false;
    const std::string& order = request.path;
    if (order == "crash" || damaged) crash();
    if (order == "damage") damaged = true;
    if (order == "throw") throw std::logic_error("a bug");
    if (order == "slow") ::usleep(50000);
    if (order == "hang with a child") ::fork();
    while (order.starts_with("hang")) ::pause();
    for (std::vector<std::string> heap; order == "swell";) heap.emplace_back(std::size_t{1} << 24U, 'x');
    return {.path = order, .audit = {.verdict = Verdict::consistent, .pages = ::getpid()}};
}

std::vector<Outcome> batch_of(const Auditor& auditor, const std::vector<std::string>& orders, std::size_t jobs) {
    std::vector<Outcome> outcomes;
    auto order = orders.begin();
    auditor.audit_all([&] { return order == orders.end() ? std::nullopt : std::optional(Request{*order++}); },
                      [&](Outcome outcome) { outcomes.push_back(std::move(outcome)); }, jobs);
    return outcomes;
}

void expect_it_costs_one_document(const Caps& caps, const std::string& order, const char* cause) {
    const Auditor auditor({.caps = caps}, obey);
    const auto outcomes = batch_of(auditor, {"before", order, "after"}, 1);
    BOOST_TEST(name_of(outcomes.at(0).audit.verdict) == "consistent");
    BOOST_TEST(name_of(outcomes.at(1).audit.verdict) == "unreadable");
    BOOST_TEST(holds(outcomes.at(1).audit.error, cause), outcomes.at(1).audit.error);
    BOOST_TEST(name_of(outcomes.at(2).audit.verdict) == "consistent");
}

bool has_children() {
    return ::waitpid(-1, nullptr, WNOHANG) != -1;
}

BOOST_AUTO_TEST_SUITE(auditors)

BOOST_AUTO_TEST_CASE(a_crash_costs_one_document) {
    expect_it_costs_one_document({}, "crash", "crashed on it (Segmentation fault)");
    expect_it_costs_one_document({}, "throw", "a bug");
}

BOOST_AUTO_TEST_CASE(a_hang_costs_one_document_and_leaves_no_process) {
    std::array<int, 2> ends{};
    BOOST_REQUIRE_EQUAL(::pipe(ends.data()), 0);
    const Descriptor reading(ends[0]);
    {
        const Descriptor inherited_by_every_descendant(ends[1]);
        expect_it_costs_one_document({.seconds = 2}, "hang with a child", "more than 2 s");
    }
    char byte = 0;
    BOOST_TEST(::read(reading.get(), &byte, 1) == 0);
    BOOST_TEST(!has_children());
}

#ifndef __SANITIZE_ADDRESS__
BOOST_AUTO_TEST_CASE(running_out_of_memory_costs_one_document) {
    expect_it_costs_one_document({.megabytes = 300}, "swell", "more than 300 MB");
}
#endif

BOOST_AUTO_TEST_CASE(a_document_is_not_blamed_for_an_earlier_one) {
    const auto outcomes = batch_of(Auditor({}, obey), {"damage", "innocent"}, 1);
    BOOST_TEST(name_of(outcomes.at(1).audit.verdict) == "consistent");
}

BOOST_AUTO_TEST_CASE(outcomes_keep_their_order_and_workers_are_reused) {
    std::vector<std::string> orders{"slow"};
    for (int document = 0; document < 500; ++document) orders.push_back(std::to_string(document));
    std::vector<std::string> paths;
    std::set<int> workers;
    for (const Outcome& outcome : batch_of(Auditor({}, obey), orders, 3)) {
        paths.push_back(outcome.path);
        workers.insert(outcome.audit.pages);
    }
    BOOST_TEST(paths == orders);
    BOOST_TEST(workers.size() == 3U);
}

BOOST_AUTO_TEST_CASE(cancelling_ends_the_workers_and_leaves_the_auditor_usable) {
    const Auditor auditor({}, obey);
    Cancellation cancellation;
    std::vector<std::string> orders{"hang", "first"};
    const auto next = [&]() -> std::optional<Request> {
        if (orders.empty()) cancellation.cancel();
        if (orders.empty()) return {};
        Request request{orders.back()};
        orders.pop_back();
        return request;
    };
    BOOST_CHECK_THROW(auditor.audit_all(
                          next, [](const Outcome&) {}, 3, &cancellation),
                      Cancelled);
    BOOST_TEST(!has_children());
    BOOST_TEST(auditor.audit({"next"}).path == "next");
}

BOOST_AUTO_TEST_CASE(threads_share_an_auditor_with_spawned_workers) {
    const Auditor auditor({.worker_path = RFAUDIT_WORKER_PATH});
    std::array<Outcome, 4> outcomes;
    {
        std::vector<std::jthread> threads;
        for (Outcome& outcome : outcomes) {
            threads.emplace_back([&] { outcome = auditor.audit({RFAUDIT_TESTDATA "/sensor-mpe.pdf"}); });
        }
    }
    for (const Outcome& outcome : outcomes) BOOST_TEST(name_of(outcome.audit.verdict) == "discrepancies");
    // The threads that started the workers are gone.
    BOOST_TEST(name_of(auditor.audit({"letter", "Dear Sir"}).audit.verdict) == "nothing_to_check");
}

BOOST_AUTO_TEST_CASE(a_missing_or_foreign_worker_is_no_fault_of_the_document) {
    for (const char* path : {"/nonexistent/rfaudit-worker", "/bin/true"}) {
        BOOST_CHECK_THROW(std::ignore = Auditor({.worker_path = path}).audit({"x"}), WorkerError);
    }
}

BOOST_AUTO_TEST_CASE(an_outcome_crosses_the_wire_whole_and_a_part_of_one_is_refused) {
    const Outcome outcome = samples::slipped_decimal_point();
    const std::string bytes = wire::encode(outcome);
    BOOST_TEST(json_of({wire::decode<Outcome>(bytes)}, {}) == json_of({outcome}, {}));
    for (std::size_t length = 0; length < bytes.size(); ++length) {
        BOOST_REQUIRE_THROW(wire::decode<Outcome>(bytes.substr(0, length)), wire::Garbled);
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace rfaudit
