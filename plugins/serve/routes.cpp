// A name in a request is only ever a label, and an id is only ever looked up: no request names a path.
#include "plugins/serve/routes.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>

#include "plugins/formats/wording.hpp"
#include "plugins/serve/answers.hpp"
#include "plugins/serve/assets.hpp"
#include "plugins/serve/bodies.hpp"
#include "plugins/serve/downloads.hpp"

namespace rfaudit::workbench {
namespace {

constexpr std::size_t most_json_bytes = 1 << 20;
constexpr std::size_t longest_name = 1024;

std::size_t number_in(const std::string& text) {
    unsigned short number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error != std::errc() || end != text.data() + text.size())
        throw Refusal(HttpStatus::bad_request, fmt::format("'{}' is no whole number up to 65535", text));
    return number;
}

struct Call {
    Service& service;
    HttpRequest& request;
    std::vector<std::string> ids;  // what stood for each {name} of the route

    [[nodiscard]] Work work() const { return {service.auditors.current(), request.cancellation}; }

    [[nodiscard]] Request file() const {
        const std::string name = request.parameter("name");
        if (name.size() > longest_name)
            throw Refusal(HttpStatus::bad_request, fmt::format("a name has at most {} bytes", longest_name));
        return {.path = name.empty() ? "-" : name, .bytes = std::move(request.body)};
    }
};

// The review that a call names, locked, and audited by what the store now holds.
struct Attended {
    explicit Attended(const Call& call)
        : id(call.ids.front()), review(call.service.reviews.find(id)), lock(review->mutex), work(call.work()) {
        review->refresh(work);
    }

    [[nodiscard]] Response listed() const {
        review->refresh(work);
        return {review_json(id, *review, work)};
    }
    [[nodiscard]] Response shown(std::size_t document) const {
        return {document_json(review->document(document), *review, work)};
    }

    std::string id;
    std::shared_ptr<OpenReview> review;
    std::scoped_lock<std::mutex> lock;
    Work work;
};

Response created(Response response) {
    response.status = HttpStatus::created;
    return response;
}

Response get_page(Call& /*call*/) {
    return workbench_page();
}

Response get_openapi(Call& /*call*/) {
    return {openapi_text};
}

Response get_setup(Call& call) {
    return {setup_json(call.work().auditor().rules(), call.service.options, call.service.store)};
}

Response check(Call& call) {
    return checked(call.file(), call.request.parameter("format"), call.work());
}

Response open_review(Call& call) {
    const bool is_application = wants_application(call.request.body);
    call.ids = {call.service.reviews.open()};
    const Attended attended(call);
    attended.review->is_application = is_application;
    return created(attended.listed());
}

Response get_review(Call& call) {
    call.service.reviews.keep_open(call.ids[0]);
    return Attended(call).listed();
}

Response set_review(Call& call) {
    const Attended attended(call);
    attended.review->is_application = wants_application(call.request.body);
    return attended.listed();
}

Response close_review(Call& call) {
    const std::string after = call.request.parameter("after");
    const std::chrono::seconds delay(after.empty() ? 0 : number_in(after));
    call.service.reviews.close_after(call.ids[0], std::min<std::chrono::seconds>(delay, Reviews::unattended));
    call.service.close_due_reviews();
    return {"{}"};
}

Response add_document(Call& call) {
    Request file = call.file();
    file.may_skip = call.request.parameter("in_folder") == "true";
    call.service.reviews.find(call.ids[0])->add(std::move(file), call.work());
    return created(Attended(call).listed());
}

Response get_document(Call& call) {
    return Attended(call).shown(number_in(call.ids[1]));
}

Response remove_document(Call& call) {
    const Attended attended(call);
    attended.review->remove(number_in(call.ids[1]));
    return attended.listed();
}

Request picture_request(const Call& call) {
    const Attended attended(call);
    const HeldDocument& document = attended.review->document(number_in(call.ids[1]));
    const auto page = static_cast<int>(number_in(call.ids[2]));
    if (document.outcome.format != Format::pdf || page < 1 || page > document.outcome.audit.pages)
        throw Refusal(HttpStatus::not_found, "this is no page of a PDF");
    return {.bytes = document.bytes, .extras = {.page = page}};
}

Response get_picture(Call& call) {
    Outcome drawn = call.work().auditor().audit(picture_request(call), call.request.cancellation);
    if (drawn.view.jpeg.empty()) throw Refusal(HttpStatus::failed, drawn.audit.error);
    return {std::move(drawn.view.jpeg), "image/jpeg"};
}

Response set_corrections(Call& call) {
    const Attended attended(call);
    const std::size_t id = number_in(call.ids[1]);
    attended.review->correct(id, corrections_in(call.request.body, attended.work.auditor().rules()), attended.work);
    return attended.shown(id);
}

Response decide(Call& call) {
    const Decision decision = decision_in(call.request.body);
    const std::string& fingerprint = call.ids[1];
    Attended attended(call);
    OpenReview& review = *attended.review;
    if (!review.has_finding(fingerprint)) throw Refusal(HttpStatus::not_found, "this review has no such finding");
    call.service.store.waive(fingerprint, decision.reason);
    decision.is_raised ? void(review.raised.insert(fingerprint)) : void(review.raised.erase(fingerprint));
    attended.work = call.work();
    return attended.listed();
}

Response get_download(Call& call) {
    const Attended attended(call);
    return download(call.ids[1], *attended.review, attended.work);
}

Response get_templates(Call& call) {
    return {templates_json(call.service.store.templates(), call.work().auditor().rules())};
}

Response remember(Call& call) {
    call.service.store.remember(template_in(call.request.body, call.work().auditor().rules()),
                                call.service.options.audit);
    return created(get_templates(call));
}

Response forget(Call& call) {
    if (!call.service.store.forget(call.ids[0])) throw Refusal(HttpStatus::not_found, "there is no such template");
    return get_templates(call);
}

enum class Takes { nothing, json, document };

struct Route {
    std::string_view method;
    std::string_view path;
    Response (*answer)(Call&);
    Takes takes = Takes::nothing;
    Queue Service::*queue = nullptr;
};

const std::array<Route, 18> routes{{
    {"GET", "/", get_page},
    {"GET", "/api/v1/openapi.json", get_openapi},
    {"GET", "/api/v1/setup", get_setup},
    {"POST", "/api/v1/check", check, Takes::document, &Service::audits},
    {"POST", "/api/v1/reviews", open_review, Takes::json},
    {"GET", "/api/v1/reviews/{review}", get_review},
    {"PUT", "/api/v1/reviews/{review}", set_review, Takes::json},
    {"DELETE", "/api/v1/reviews/{review}", close_review},
    {"POST", "/api/v1/reviews/{review}/documents", add_document, Takes::document, &Service::audits},
    {"GET", "/api/v1/reviews/{review}/documents/{document}", get_document},
    {"DELETE", "/api/v1/reviews/{review}/documents/{document}", remove_document},
    {"GET", "/api/v1/reviews/{review}/documents/{document}/pages/{page}", get_picture, Takes::nothing,
     &Service::pictures},
    {"PUT", "/api/v1/reviews/{review}/documents/{document}/corrections", set_corrections, Takes::json},
    {"PUT", "/api/v1/reviews/{review}/decisions/{fingerprint}", decide, Takes::json},
    {"GET", "/api/v1/reviews/{review}/downloads/{file}", get_download, Takes::nothing, &Service::audits},
    {"GET", "/api/v1/templates", get_templates},
    {"POST", "/api/v1/templates", remember, Takes::json},
    {"DELETE", "/api/v1/templates/{template}", forget},
}};

// None unless the path is of that pattern.
std::optional<std::vector<std::string>> ids_in(std::string_view path, std::string_view pattern) {
    std::vector<std::string> ids;
    for (auto open = pattern.find('{'); open != std::string_view::npos; open = pattern.find('{')) {
        if (!path.starts_with(pattern.substr(0, open))) return {};
        path.remove_prefix(open);
        path.remove_prefix(ids.emplace_back(path.substr(0, path.find('/'))).size());
        pattern.remove_prefix(pattern.find('}') + 1);
    }
    return path == pattern ? std::optional(ids) : std::nullopt;
}

const Route& route_of(const HttpRequest& request) {
    std::vector<std::string> allowed;
    for (const Route& route : routes) {
        if (!ids_in(request.path, route.path)) continue;
        if (route.method == request.method) return route;
        allowed.emplace_back(route.method);
    }
    if (allowed.empty())
        throw Refusal(HttpStatus::not_found, "there is no such route; /api/v1/openapi.json lists them");
    throw Refusal(HttpStatus::wrong_method, "this route takes " + joined(allowed, " or "),
                  {{"Allow", joined(allowed, ", ")}});
}

}  // namespace

Service::Service(WorkbenchOptions given)
    : options(std::move(given)),
      gate(options.public_url),
      store(data_folder()),
      auditors(options.audit, store),
      audits(options.jobs, options.queue),
      pictures(options.jobs, options.queue) {}

Admission Service::admit(const HttpRequest& request) {
    gate.check(request);
    const Route& route = route_of(request);
    const auto ticket = route.queue != nullptr ? std::make_shared<Queue::Ticket>(this->*route.queue) : nullptr;
    const std::size_t most_bytes = route.takes == Takes::document ? options.body_megabytes << 20U
                                   : route.takes == Takes::json   ? most_json_bytes
                                                                  : 0;
    return {most_bytes, [this, &route, ticket](HttpRequest& whole) {
                if (ticket) ticket->wait(*whole.cancellation);
                Call call{*this, whole, ids_in(whole.path, route.path).value_or(std::vector<std::string>())};
                return route.answer(call);
            }};
}

void Service::close_due_reviews() {
    if (reviews.sweep()) auditors.end_idle_workers();
}

}  // namespace rfaudit::workbench
