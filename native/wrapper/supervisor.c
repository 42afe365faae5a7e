#include "supervisor.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "launch.h"

/* Counting ticks, and not reading a clock, keeps a pause of the whole machine from being taken for a hang. A first
 * start from a checkout has to build it. */
enum { TICK_MILLIS = 100, TICKS_TO_START = 6000, TICKS_OF_SILENCE = 40, MILLIS_TO_END = 2000 };
enum { FAILURES_IN_A_MINUTE = 3, LINE_BYTES = 400 };

#define STOPPED_OFTEN "twiddle has stopped three times in a minute."

typedef enum { STARTING, RUNNING, GIVEN_UP } Phase;

static pthread_mutex_t joining = PTHREAD_MUTEX_INITIALIZER;
static pthread_t thread;
static bool has_thread;

/* Under the lock. */
static Instance *instances;
static uint32_t last_id;
static Phase phase;
static unsigned run;
static int64_t began;
static char status[STATUS_BYTES];

/* The supervising thread's own. */
static int silent_ticks;
static bool other_version;
static char last_line[LINE_BYTES];
static size_t line_length;

static void enter(Phase next, const char *what, const char *detail) {
    phase = next;
    snprintf(status, sizeof status, "%s%s%s", what, detail,
             next == GIVEN_UP ? "\n\nAudio passes through, and the set is kept. Click here to try again." : "");
    if (next == GIVEN_UP) fprintf(stderr, "twiddle: %s%s\n", what, detail);
    announce();
}

static void receive(const MessageHeader *header, Reader *fields) {
    if (header->type == MESSAGE_ALIVE) {
        silent_ticks = 0;
        other_version = take_int(fields) != PROTOCOL_VERSION;
        if (phase == STARTING && !other_version) enter(RUNNING, "", "");
    }
    for (Instance *p = instances; p; p = p->next) {
        if (p->id == header->instance) reports_receive(p, header->type, fields);
    }
}

/* Passes on what twiddle prints, and keeps its last line. False at the end. */
static bool relay_output(int output) {
    char bytes[4096];
    ssize_t count = read(output, bytes, sizeof bytes);
    if (count <= 0) return count < 0 && errno == EINTR;
    fwrite(bytes, 1, count, stderr);
    for (ssize_t i = 0; i < count; i++) {
        if (bytes[i] == '\n') {
            line_length = 0;
        } else if (line_length < LINE_BYTES - 1) {
            last_line[line_length++] = bytes[i] >= ' ' && bytes[i] <= '~' ? bytes[i] : '?';
            last_line[line_length] = 0;
        }
    }
    return true;
}

/* Returns when twiddle has ended or hung, or is not wanted any more. Tells whether it may still end by itself. */
static bool attend(const Child *child) {
    struct pollfd files[] = {{child->socket, POLLIN, 0}, {child->output, POLLIN, 0}};
    for (int64_t tick = now(); !other_version;) {
        poll(files, 2, TICK_MILLIS / 4);
        if (files[1].revents && !relay_output(child->output)) files[1].fd = -1;
        if (files[0].revents && !channel_read(receive)) return true;
        if (now() - tick >= TICK_MILLIS * MILLIS) {
            tick = now();
            silent_ticks++;
        }
        lock();
        bool wanted = instances != NULL, running = phase == RUNNING;
        unlock();
        if (!wanted) return running;
        if (silent_ticks > (running ? TICKS_OF_SILENCE : TICKS_TO_START)) break;
    }
    return false;
}

static void end(const Child *child, bool by_itself) {
    struct pollfd output = {child->output, POLLIN, 0};
    for (int64_t until = now() + MILLIS_TO_END * MILLIS; by_itself && now() < until;) {
        if (poll(&output, 1, TICK_MILLIS) > 0 && !relay_output(child->output)) break;
    }
    kill(-child->pid, SIGKILL);
    close(child->output);
    while (waitpid(child->pid, NULL, 0) < 0 && errno == EINTR) continue;
}

/* Tells whether it got as far as taking messages. */
static bool run_once(void) {
    Child child;
    silent_ticks = line_length = last_line[0] = other_version = 0;
    int error = launch(&child);
    if (error) {
        snprintf(last_line, sizeof last_line, "%s", strerror(error));
        return false;
    }
    channel_open(child.socket, run);
    bool by_itself = attend(&child);
    lock();
    bool ran = phase == RUNNING;
    began = now();
    if (ran) enter(STARTING, "twiddle has stopped, and is starting again. Meanwhile audio passes through.", "");
    for (Instance *p = instances; p; p = p->next) reports_end(p);
    unlock();
    channel_close();
    end(&child, by_itself);
    return ran;
}

static void *supervise(void *unused UNUSED) {
    int64_t failed_at[FAILURES_IN_A_MINUTE] = {0};
    bool ran = false;
    lock();
    for (unsigned failures = 0; instances; failures++) {
        run++;
        unlock();
        bool ran_before = ran; /* Then a start that fails may only have been unlucky. */
        ran = run_once();
        lock();
        if (!instances) break;
        failed_at[failures % FAILURES_IN_A_MINUTE] = now();
        int64_t oldest = failed_at[(failures + 1) % FAILURES_IN_A_MINUTE];
        if (other_version)
            enter(GIVEN_UP, "This plugin is from another version of twiddle. ",
                  "Run `twiddle wrapper install`, and start the DAW again.");
        else if (!ran && !ran_before)
            enter(GIVEN_UP, "twiddle cannot start. ", last_line);
        else if (oldest && now() - oldest < 60 * SECONDS)
            enter(GIVEN_UP, last_line[0] ? STOPPED_OFTEN " Its last output: " : STOPPED_OFTEN, last_line);
        while (instances && phase == GIVEN_UP) await_announcement(now() + SECONDS);
    }
    unlock();
    return NULL;
}

static void begin(void) {
    began = now();
    enter(STARTING, "twiddle is starting.", "");
}

void supervisor_join(Instance *p) {
    pthread_mutex_lock(&joining);
    lock();
    p->id = ++last_id;
    p->next = instances;
    instances = p;
    if (!has_thread) {
        begin();
        has_thread = start_thread(&thread, supervise, NULL);
        if (!has_thread) enter(GIVEN_UP, "twiddle cannot start. ", "The system refused a thread.");
    }
    unlock();
    pthread_mutex_unlock(&joining);
}

void supervisor_leave(Instance *p) {
    pthread_mutex_lock(&joining);
    lock();
    Instance **link = &instances;
    while (*link != p) link = &(*link)->next;
    *link = p->next;
    bool last = !instances;
    if (last) last_id = 0;
    announce();
    unlock();
    if (last && has_thread) {
        pthread_join(thread, NULL);
        has_thread = false;
    }
    pthread_mutex_unlock(&joining);
}

unsigned supervisor_run(void) { return instances && phase == RUNNING ? run : 0; }

void supervisor_await_start(int64_t nanos) {
    while (instances && phase == STARTING && await_announcement(began + nanos)) continue;
}

const char *supervisor_status(void) { return status; }

void supervisor_retry(void) {
    if (has_thread && phase == GIVEN_UP) begin();
}
