/* Holds the library to what rfaudit.h promises a C caller. The argument is testdata/sensor-mpe.pdf. */
#include <math.h>
#include <rfaudit.h>
#include <stdio.h>
#include <string.h>

static int failures = 0;

static void expect(int holds, const char* what, int line) {
    if (!holds) fprintf(stderr, "contract.c:%d: %s\n", line, what);
    failures += !holds;
}
#define EXPECT(condition) expect((condition), #condition, __LINE__)

static int is(const char* text, const char* expected) {
    return text && strcmp(text, expected) == 0;
}

static int code_of(rfaudit_error* error) {
    const int code = rfaudit_error_code(error);
    EXPECT((code == RFAUDIT_OK) == is(rfaudit_error_message(error), ""));
    rfaudit_error_free(error);
    return code;
}

static void null_is_refused_or_ignored(const rfaudit_auditor* auditor, const char* report) {
    rfaudit_result* result = (rfaudit_result*)&failures;
    EXPECT(code_of(rfaudit_audit_path(NULL, report, NULL, &result)) == RFAUDIT_BAD_ARGUMENT);
    EXPECT(result == NULL);
    EXPECT(code_of(rfaudit_audit_path(auditor, NULL, NULL, &result)) == RFAUDIT_BAD_ARGUMENT);
    EXPECT(code_of(rfaudit_audit_path(auditor, report, NULL, NULL)) == RFAUDIT_BAD_ARGUMENT);
    EXPECT(code_of(rfaudit_audit_buffer(auditor, "a", NULL, 1, NULL, &result)) == RFAUDIT_BAD_ARGUMENT);
    EXPECT(code_of(rfaudit_audit_buffer(auditor, NULL, "a", 1, NULL, &result)) == RFAUDIT_BAD_ARGUMENT);
    EXPECT(code_of(rfaudit_auditor_new(NULL, NULL)) == RFAUDIT_BAD_ARGUMENT);
    EXPECT(code_of(rfaudit_cancellation_new(NULL)) == RFAUDIT_BAD_ARGUMENT);
    EXPECT(rfaudit_result_json(NULL) == NULL);
    EXPECT(rfaudit_text(rfaudit_at(rfaudit_result_document(NULL), "claims", 0), "rule") == NULL);
    rfaudit_cancel(NULL);
    rfaudit_cancellation_free(NULL);
    rfaudit_result_free(NULL);
    rfaudit_auditor_free(NULL);
}

static void an_empty_buffer_is_unreadable(const rfaudit_auditor* auditor) {
    rfaudit_result* result = NULL;
    EXPECT(code_of(rfaudit_audit_buffer(auditor, "empty", NULL, 0, NULL, &result)) == RFAUDIT_OK);
    EXPECT(is(rfaudit_text(rfaudit_result_document(result), "verdict"), "unreadable"));
    EXPECT(is(rfaudit_text(rfaudit_result_document(result), "path"), "empty"));
    EXPECT(isnan(rfaudit_number(rfaudit_result_document(result), "conclusion/holds")));
    rfaudit_result_free(result);
}

static void a_cancellation_stays_cancelled(const rfaudit_auditor* auditor, const char* report) {
    rfaudit_cancellation* cancellation = NULL;
    rfaudit_result* result = NULL;
    EXPECT(code_of(rfaudit_cancellation_new(&cancellation)) == RFAUDIT_OK);
    rfaudit_cancel(cancellation);
    EXPECT(code_of(rfaudit_audit_path(auditor, report, cancellation, &result)) == RFAUDIT_CANCELLED);
    EXPECT(code_of(rfaudit_audit_path(auditor, report, cancellation, &result)) == RFAUDIT_CANCELLED);
    rfaudit_cancellation_free(cancellation);
}

static void accessors_reach_the_slip(const rfaudit_item* document) {
    EXPECT(is(rfaudit_text(document, "verdict"), "discrepancies"));
    EXPECT(is(rfaudit_text(document, "conclusion/stated"), "complies"));
    EXPECT(rfaudit_number(document, "conclusion/holds") == 1);

    int wrong = 0;
    for (size_t i = 0; i < rfaudit_count(document, "claims"); ++i) {
        const rfaudit_item* claim = rfaudit_at(document, "claims", i);
        if (!is(rfaudit_text(claim, "status"), "wrong")) continue;
        ++wrong;
        EXPECT(is(rfaudit_text(claim, "stated"), "0.1119"));
        EXPECT(rfaudit_number(claim, "page") == 2);
        EXPECT(rfaudit_number(claim, "range/0") > 0.0111 && rfaudit_number(claim, "range/1") < 0.0113);
        EXPECT(rfaudit_number(rfaudit_at(claim, "range", 1), "") == rfaudit_number(claim, "range/1"));
    }
    EXPECT(wrong == 1);
}

static void absent_fields_have_neutral_values(const rfaudit_item* document) {
    const char* absent[] = {"none", "verdict/0", "claims/x", "claims/-1", "claims/0x", "claims/9999", "/", NULL};
    for (size_t i = 0; i < sizeof absent / sizeof *absent; ++i) {
        EXPECT(rfaudit_text(document, absent[i]) == NULL && isnan(rfaudit_number(document, absent[i])));
        EXPECT(rfaudit_count(document, absent[i]) == 0 && rfaudit_at(document, absent[i], 0) == NULL);
    }
    EXPECT(rfaudit_text(document, "pages") == NULL && isnan(rfaudit_number(document, "verdict")));
    EXPECT(rfaudit_count(document, "conclusion") == 0);
    EXPECT(rfaudit_at(document, "claims", rfaudit_count(document, "claims")) == NULL);
}

int main(int argc, char** argv) {
    rfaudit_auditor* auditor = NULL;
    rfaudit_result* result = NULL;
    if (argc != 2 || code_of(rfaudit_auditor_new(NULL, &auditor)) != RFAUDIT_OK) return 2;

    null_is_refused_or_ignored(auditor, argv[1]);
    an_empty_buffer_is_unreadable(auditor);
    a_cancellation_stays_cancelled(auditor, argv[1]);
    EXPECT(code_of(rfaudit_audit_path(auditor, argv[1], NULL, &result)) == RFAUDIT_OK);
    rfaudit_auditor_free(auditor); /* the result outlives it */

    accessors_reach_the_slip(rfaudit_result_document(result));
    absent_fields_have_neutral_values(rfaudit_result_document(result));
    rfaudit_result_free(result);
    return failures > 0;
}
