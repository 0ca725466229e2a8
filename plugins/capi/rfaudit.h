/* rfaudit's C interface (C99): audits RF-exposure reports for a host program.
 *
 * Documents are parsed in worker processes under caps on time and memory, so one that crashes or hangs the parser is
 * merely "unreadable". The library prints nothing, installs no signal handler and lets no exception out. Every object
 * may be used from several threads at once; only freeing it must wait for the others. Text is UTF-8.
 *
 * No structure's layout is shown, and options and fields go by name, so later versions add to both without a change
 * here. */
#ifndef RFAUDIT_H
#define RFAUDIT_H

#include <stddef.h>

#if defined(__GNUC__)
#define RFAUDIT_API __attribute__((visibility("default")))
#else
#define RFAUDIT_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef struct rfaudit_auditor rfaudit_auditor;           /* rules, options and idle workers */
typedef struct rfaudit_cancellation rfaudit_cancellation; /* stops the audits that it is given to */
typedef struct rfaudit_error rfaudit_error;               /* why a call failed */
typedef struct rfaudit_result rfaudit_result;             /* the audit of one document */
typedef struct rfaudit_item rfaudit_item;                 /* a part of a result: the document, a claim, a finding */

/* The library's version: "1.0.0". */
RFAUDIT_API const char* rfaudit_version(void);

/* Errors. A call that can fail returns NULL for success, or else an error that the caller frees, and then leaves NULL
 * in its last argument. A missing or broken document is no error: its result has the verdict "unreadable". */

/* Later versions may add codes. */
enum {
    RFAUDIT_OK = 0,
    RFAUDIT_BAD_ARGUMENT = 1, /* NULL where an object is needed */
    RFAUDIT_BAD_OPTION = 2,   /* an unknown option, a bad value, or a mistake in a rule pack or waiver file */
    RFAUDIT_CANCELLED = 3,
    RFAUDIT_NO_WORKER = 4, /* the worker executable could not be started */
    RFAUDIT_NO_MEMORY = 5,
    RFAUDIT_FAILED = 6 /* anything else, such as running out of file descriptors */
};

/* RFAUDIT_OK for NULL. */
RFAUDIT_API int rfaudit_error_code(const rfaudit_error* error);
/* A sentence for people; it lasts as long as the error. "" for NULL. */
RFAUDIT_API const char* rfaudit_error_message(const rfaudit_error* error);
/* Like every function here that frees, it accepts NULL. */
RFAUDIT_API void rfaudit_error_free(rfaudit_error* error);

/* Makes an auditor, which is worth keeping for many documents. `options` is NULL, or "name=value" strings ended by
 * NULL. Files that they name are read here, once.
 *
 *   rules=PATH          a rule pack, or a folder of them, added to the stock packs; may be repeated
 *   waivers=FILE        findings to set aside
 *   ignore=RULE         drop this rule's findings; may be repeated
 *   assume=NAME=VALUE   an input that reports omit: "assume=distance=20cm"; may be repeated
 *   password=TEXT       for locked PDFs
 *   ocr=auto|never      whether scanned pages are read
 *   time-limit=SECONDS  the cap on one document's time
 *   memory-limit=MB     the cap on a worker's address space
 *   worker=FILE         the worker executable, where it is not the one installed with the library */
RFAUDIT_API rfaudit_error* rfaudit_auditor_new(const char* const* options, rfaudit_auditor** auditor);
/* Ends its workers. Its results stay valid. */
RFAUDIT_API void rfaudit_auditor_free(rfaudit_auditor* auditor);

/* Audits a file in any format that the command reads, and returns when that is done. The file is opened in the calling
 * process, as open() would. `cancellation` may be NULL. */
RFAUDIT_API rfaudit_error* rfaudit_audit_path(const rfaudit_auditor* auditor, const char* path,
                                              const rfaudit_cancellation* cancellation, rfaudit_result** result);
/* The same for a document in memory. `name` becomes the result's "path". */
RFAUDIT_API rfaudit_error* rfaudit_audit_buffer(const rfaudit_auditor* auditor, const char* name, const void* data,
                                                size_t size, const rfaudit_cancellation* cancellation,
                                                rfaudit_result** result);

/* Audits the exhibits of one application, each on its own and then the exposure report against the others, as
 * `rfaudit check --application` does. `paths` is ended by NULL; each is a file or a ZIP archive, and no folder. `name`
 * becomes the application's "path". */
RFAUDIT_API rfaudit_error* rfaudit_audit_application(const rfaudit_auditor* auditor, const char* name,
                                                     const char* const* paths, const rfaudit_cancellation* cancellation,
                                                     rfaudit_result** result);

RFAUDIT_API rfaudit_error* rfaudit_cancellation_new(rfaudit_cancellation** cancellation);
/* Running and later audits that have this cancellation fail with RFAUDIT_CANCELLED. Safe in a signal handler. */
RFAUDIT_API void rfaudit_cancel(rfaudit_cancellation* cancellation);
RFAUDIT_API void rfaudit_cancellation_free(rfaudit_cancellation* cancellation);

/* Results. Every string and item that comes from a result lasts until the result is freed. */

/* What `rfaudit check --format json` prints for this document. */
RFAUDIT_API const char* rfaudit_result_json(const rfaudit_result* result);
/* The first element of "documents" in that JSON. There are several only for an application, a ZIP archive or a PDF with
 * attachments, and the one with the gravest verdict is then put first. */
RFAUDIT_API const rfaudit_item* rfaudit_result_document(const rfaudit_result* result);
/* The element of "applications" in that JSON; NULL unless the result is of rfaudit_audit_application(). */
RFAUDIT_API const rfaudit_item* rfaudit_result_application(const rfaudit_result* result);
RFAUDIT_API void rfaudit_result_free(rfaudit_result* result);

/* An item's fields have their names in the JSON. A slash leads inwards, "conclusion/holds" or "findings/0/rule", and
 * "" is the item itself. A NULL item has no fields, so calls can be chained. */

/* NULL if the field is absent or is no string. */
RFAUDIT_API const char* rfaudit_text(const rfaudit_item* item, const char* field);
/* 1 and 0 for true and false; NaN if the field is absent, null or no number. */
RFAUDIT_API double rfaudit_number(const rfaudit_item* item, const char* field);
/* The length of a list, such as "claims" or "findings"; 0 if the field is absent or is no list. */
RFAUDIT_API size_t rfaudit_count(const rfaudit_item* item, const char* field);
/* An element of a list, from 0; NULL past its end. */
RFAUDIT_API const rfaudit_item* rfaudit_at(const rfaudit_item* item, const char* field, size_t index);

#ifdef __cplusplus
}
#endif

#endif
