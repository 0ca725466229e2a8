/* Hosts that do what servers do: change their folder, pass descriptors, ignore SIGCHLD and start other processes.
 * The arguments are a check's name and the folder testdata. It runs in a folder that it may write to. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <linux/sched.h>
#include <rfaudit.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#define REQUIRE(condition) require((condition), #condition, __LINE__)

static const char* testdata;

static void require(int holds, const char* what, int line) {
    if (holds) return;
    fprintf(stderr, "surroundings.c:%d: %s\n", line, what);
    exit(1);
}

static const char* sample(const char* name) {
    static char path[4096];
    snprintf(path, sizeof path, "%s/%s", testdata, name);
    return path;
}

static rfaudit_auditor* auditor_with(const char* option) {
    const char* options[] = {option, NULL};
    rfaudit_auditor* auditor = NULL;
    REQUIRE(rfaudit_auditor_new(options, &auditor) == NULL);
    return auditor;
}

static int says(const rfaudit_auditor* auditor, const char* path, const char* field, const char* words) {
    rfaudit_result* result = NULL;
    REQUIRE(rfaudit_audit_path(auditor, path, NULL, &result) == NULL);
    const char* text = rfaudit_text(rfaudit_result_document(result), field);
    const int found = text != NULL && strstr(text, words) != NULL;
    if (!found) fputs(rfaudit_result_json(result), stderr);
    rfaudit_result_free(result);
    return found;
}

static void changed_folder(rfaudit_auditor* auditor) {
    REQUIRE(mkdir("right", 0700) == 0 && symlink(sample("gateway-mpe.txt"), "right/report") == 0);
    REQUIRE(mkdir("wrong", 0700) == 0 && symlink(sample("sensor-mpe.txt"), "wrong/report") == 0);
    REQUIRE(chdir("right") == 0 && says(auditor, "report", "verdict", "consistent"));
    REQUIRE(chdir("../wrong") == 0 && says(auditor, "report", "verdict", "discrepancies"));
    REQUIRE(chdir("..") == 0 && says(auditor, "report", "error", "no such file"));
    REQUIRE(says(auditor, "right", "error", "is a directory"));
}

static void descriptors(rfaudit_auditor* auditor) {
    char path[32];
    char text[16384];
    int ends[2];
    REQUIRE(says(auditor, sample("gateway-mpe.txt"), "verdict", "consistent"));
    const int file = open(sample("sensor-mpe.txt"), O_RDONLY | O_CLOEXEC);
    snprintf(path, sizeof path, "/dev/fd/%d", file);
    REQUIRE(says(auditor, path, "verdict", "discrepancies"));

    const ssize_t size = read(file, text, sizeof text); /* still at its start */
    REQUIRE(size > 0 && pipe2(ends, O_CLOEXEC) == 0 && write(ends[1], text, (size_t)size) == size);
    close(ends[1]);
    snprintf(path, sizeof path, "/dev/fd/%d", ends[0]);
    REQUIRE(says(auditor, path, "verdict", "discrepancies"));
}

static void silent_pipe(rfaudit_auditor* auditor) {
    REQUIRE(mkfifo("pipe", 0600) == 0 && says(auditor, "pipe", "error", "time limit"));
}

static void memory_limit(rfaudit_auditor* auditor) {
    const int file = open("large", O_WRONLY | O_CREAT, 0600);
    REQUIRE(write(file, "%PDF-", 5) == 5 && ftruncate(file, 250 << 20) == 0);
    signal(SIGCHLD, SIG_IGN);
    REQUIRE(says(auditor, "large", "error", "the memory limit"));
    REQUIRE(says(auditor, sample("sensor-mpe.txt"), "verdict", "discrepancies"));
}

/* As the first process of a new PID namespace, it knows its worker's id, and may choose the id of its next child. */
static void reused_id(rfaudit_auditor* auditor) {
    pid_t id = 2;
    REQUIRE(says(auditor, sample("gateway-mpe.txt"), "verdict", "consistent"));
    REQUIRE(getpid() == 1 && kill(id, SIGKILL) == 0 && waitpid(id, NULL, 0) == id);

    struct clone_args same_id = {.exit_signal = SIGCHLD, .set_tid = (__u64)&id, .set_tid_size = 1};
    const long child = syscall(SYS_clone3, &same_id, sizeof same_id);
    REQUIRE(child >= 0);
    while (child == 0) pause();
    REQUIRE(setpgid(id, id) == 0);
    REQUIRE(says(auditor, sample("sensor-mpe.txt"), "verdict", "discrepancies"));

    int status = 0;
    REQUIRE(kill(id, SIGTERM) == 0 && waitpid(id, &status, 0) == id && WTERMSIG(status) == SIGTERM);
}

int main(int argc, char** argv) {
    const struct {
        const char* name;
        void (*run)(rfaudit_auditor*);
        const char* option;
    } checks[] = {{"changed-folder", changed_folder, NULL},
                  {"descriptors", descriptors, NULL},
                  {"silent-pipe", silent_pipe, "time-limit=0.2"},
                  {"memory-limit", memory_limit, "memory-limit=256"},
                  {"reused-id", reused_id, NULL}};
    for (size_t i = 0; argc == 3 && i < sizeof checks / sizeof *checks; ++i) {
        if (strcmp(argv[1], checks[i].name) != 0) continue;
        testdata = argv[2];
        rfaudit_auditor* auditor = auditor_with(checks[i].option);
        checks[i].run(auditor);
        rfaudit_auditor_free(auditor);
        return 0;
    }
    return 2;
}
