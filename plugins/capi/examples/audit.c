/* Audits the reports named on the command line, and prints each verdict, finding and wrong number.
 *
 *     cc audit.c $(pkg-config --cflags --libs rfaudit) -o audit
 */
#include <rfaudit.h>
#include <stdio.h>
#include <string.h>

static void print_document(const rfaudit_item* document) {
    const char* why_unreadable = rfaudit_text(document, "error");
    printf("%s: %s\n", rfaudit_text(document, "path"), rfaudit_text(document, "verdict"));
    if (why_unreadable) printf("  %s\n", why_unreadable);

    for (size_t i = 0; i < rfaudit_count(document, "findings"); ++i) {
        const rfaudit_item* finding = rfaudit_at(document, "findings", i);
        printf("  %s on page %.0f: %s\n", rfaudit_text(finding, "severity"), rfaudit_number(finding, "page"),
               rfaudit_text(finding, "message"));
    }
    for (size_t i = 0; i < rfaudit_count(document, "claims"); ++i) {
        const rfaudit_item* claim = rfaudit_at(document, "claims", i);
        if (strcmp(rfaudit_text(claim, "status"), "wrong") != 0) continue;
        printf("  %s: stated %s, recomputed %.4g\n", rfaudit_text(claim, "quantity"), rfaudit_text(claim, "stated"),
               rfaudit_number(claim, "recomputed"));
    }
}

int main(int argc, char** argv) {
    const char* options[] = {"time-limit=60", NULL};
    rfaudit_auditor* auditor = NULL;
    rfaudit_error* error = rfaudit_auditor_new(options, &auditor);

    for (int i = 1; i < argc && !error; ++i) {
        rfaudit_result* result = NULL;
        error = rfaudit_audit_path(auditor, argv[i], NULL, &result);
        if (!error) print_document(rfaudit_result_document(result));
        rfaudit_result_free(result);
    }

    const int status = rfaudit_error_code(error);
    if (error) fprintf(stderr, "%s\n", rfaudit_error_message(error));
    rfaudit_error_free(error);
    rfaudit_auditor_free(auditor);
    return status;
}
