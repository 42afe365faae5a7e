#include "audio.h"

#include <fcntl.h>
#include <linux/futex.h>
#include <math.h>
#include <sched.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "threads.h"

/* A thread with no real-time priority is rarely a device's, and so can wait longer for the right samples. */
enum { LEAST_WAIT_MILLIS = 10, ORDINARY_WAIT_MILLIS = 250, LOOK_MILLIS = 20 };

/* A light set answers sooner than this, and sleeping would double the wait, since a core is slow to wake. */
enum { SPIN_NANOS = 200000, MOST_BLOCKS_BETWEEN_SPINS = 256 };

Mapping *mapping_open(const char *path, const Format *f) {
    size_t bytes =
        offsetof(SharedBlock, samples) + sizeof(float) * f->max_frames * (f->inputs + f->sidechain + f->outputs);
    int file = open(path, O_RDWR | O_CLOEXEC);
    if (file < 0) return NULL;
    struct stat about;
    int seals = fcntl(file, F_GET_SEALS);
    bool sound = seals >= 0 && (seals & F_SEAL_SHRINK) && fstat(file, &about) == 0 && (size_t)about.st_size >= bytes;
    void *memory = sound ? mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_POPULATE, file, 0) : MAP_FAILED;
    close(file);
    if (memory == MAP_FAILED) return NULL;
    Mapping *mapping = malloc(sizeof *mapping);
    if (mapping)
        *mapping = (Mapping){.block = memory, .bytes = bytes};
    else
        munmap(memory, bytes);
    return mapping;
}

void audio_release(Audio *a, Mapping *mapping) {
    if (!mapping) return;
    mapping->lost = true;
    while (a->in_block) usleep(100);
    munmap(mapping->block, mapping->bytes);
    free(mapping);
}

void audio_start(Audio *a) {
    a->in.count = 0;
    if (a->history_at) memset(a->history, 0, sizeof a->history);
    a->history_at = 0;
}

void audio_stop(Audio *a) { audio_release(a, atomic_exchange(&a->mapping, NULL)); }

static Mapping *enter(Audio *a) {
    a->in_block = true;
    Mapping *mapping = a->mapping;
    return mapping && !mapping->lost ? mapping : NULL;
}

bool audio_is_connected(Audio *a) {
    bool connected = enter(a) != NULL;
    a->in_block = false;
    return connected;
}

/* NULL for one that the DAW leaves out. */
static float *channel(BusBuffers *buses, int32_t count, int32_t bus, int32_t index) {
    bool given = buses && bus < count && buses[bus].channels && index < buses[bus].channel_count;
    return given ? buses[bus].channels[index] : NULL;
}

static float *input(const Audio *a, ProcessData *d, int32_t index) {
    return index < a->format.inputs ? channel(d->inputs, d->input_count, 0, index) : NULL;
}

static void copy(float *to, const float *from, int32_t frames) {
    if (to && from) memmove(to, from, sizeof(float) * frames);
    if (to && !from) memset(to, 0, sizeof(float) * frames);
}

static void remember_input(Audio *a, ProcessData *d) {
    for (int32_t c = 0; c < 2; c++) {
        const float *in = input(a, d, c % (a->format.inputs ? a->format.inputs : 1));
        for (int32_t i = 0; i < d->frames; i++) a->history[c][(a->history_at + i) % HISTORY_FRAMES] = in ? in[i] : 0;
    }
    a->history_at += d->frames;
}

/* As late as the DAW expects it. The last channel goes first, since an output may be an input's buffer. */
static void pass_through(Audio *a, ProcessData *d, uint32_t latency) {
    for (int32_t c = a->format.outputs - 1; c >= 0; c--) {
        float *out = channel(d->outputs, d->output_count, 0, c);
        if (latency == 0) copy(out, input(a, d, a->format.inputs == 1 ? 0 : c), d->frames);
        size_t from = a->history_at - d->frames - latency;
        for (int32_t i = 0; out && latency > 0 && i < d->frames; i++)
            out[i] = a->history[c][(from + i) % HISTORY_FRAMES];
    }
}

static void locate(const Audio *a, SharedPart *part, const ProcessContext *given, bool offline) {
    const ProcessContext *c = given ? given : &(ProcessContext){0};
    bool looping = (c->state & CONTEXT_LOOPING) && (c->state & CONTEXT_HAS_LOOP);
    part->flags = (c->state & CONTEXT_PLAYING ? PART_IS_PLAYING : 0) | (looping ? PART_IS_LOOPING : 0) |
                  (c->state & CONTEXT_RECORDING ? PART_IS_RECORDING : 0) | (offline ? PART_IS_OFFLINE : 0);
    part->numerator = c->state & CONTEXT_HAS_METER ? c->numerator : 0;
    part->denominator = c->state & CONTEXT_HAS_METER ? c->denominator : 0;
    part->frame = c->frame;
    part->continuous_frame = c->state & CONTEXT_HAS_CONTINUOUS_FRAME ? c->continuous_frame : a->frames_played;
    part->tempo = c->state & CONTEXT_HAS_TEMPO ? c->tempo : NAN;
    part->position = c->state & CONTEXT_HAS_POSITION ? c->position : NAN;
    part->bar_start = c->state & CONTEXT_HAS_BAR_START ? c->bar_start : NAN;
    part->loop_start = looping ? c->loop_start : 0;
    part->loop_end = looping ? c->loop_end : 0;
}

static int64_t deadline_for(const Format *f, int32_t priority, bool offline) {
    if (offline) return INT64_MAX;
    int64_t period = (int64_t)(SECONDS * f->max_frames / f->rate);
    int64_t least = (priority > 0 ? LEAST_WAIT_MILLIS : ORDINARY_WAIT_MILLIS) * MILLIS;
    return now() + (period > least ? period : least);
}

static bool is_answered(const Mapping *m) { return m->block->answers == m->sent; }

/* Each time that it is in vain, as for a heavy set or with no core free, it is tried half as often. */
static void spin(Audio *a, const Mapping *m) {
    if (a->blocks_until_spin-- > 0) return;
    for (int64_t until = now() + SPIN_NANOS; !is_answered(m) && now() < until;) __builtin_ia32_pause();
    int longer = 2 * a->blocks_between_spins + 1;
    a->blocks_between_spins = is_answered(m)                       ? 0
                              : longer < MOST_BLOCKS_BETWEEN_SPINS ? longer
                                                                   : MOST_BLOCKS_BETWEEN_SPINS;
    a->blocks_until_spin = a->blocks_between_spins;
}

static bool await_answer(const Mapping *m, int64_t deadline) {
    for (int32_t seen; (seen = m->block->answers) != m->sent;) {
        int64_t time = now();
        if (time >= deadline || m->lost) return false;
        int64_t look = deadline - time < LOOK_MILLIS * MILLIS ? deadline - time : LOOK_MILLIS * MILLIS;
        syscall(SYS_futex, &m->block->answers, FUTEX_WAIT, seen, &(struct timespec){0, look}, NULL, 0);
    }
    return true;
}

/* Tells whether the outputs were back in time. */
static bool exchange(Audio *a, Mapping *m, ProcessData *d, bool offline) {
    const Format *f = &a->format;
    SharedBlock *b = m->block;
    struct sched_param scheduling = {0};
    if (!offline) sched_getparam(0, &scheduling);
    int64_t deadline = deadline_for(f, scheduling.sched_priority, offline);
    b->priority = scheduling.sched_priority;
    b->deadline = deadline;
    b->first_frame = 0;
    b->part_count = 1;
    b->frames = b->part.frames = d->frames;
    locate(a, &b->part, d->context, offline);
    float *samples = b->samples;
    for (int32_t c = 0; c < f->inputs; c++, samples += f->max_frames) copy(samples, input(a, d, c), d->frames);
    for (int32_t c = 0; c < f->sidechain; c++, samples += f->max_frames)
        copy(samples, channel(d->inputs, d->input_count, f->sidechain_bus, c), d->frames);
    m->sent = (int32_t)((uint32_t)m->sent + 1);
    b->requests = m->sent;
    syscall(SYS_futex, &b->requests, FUTEX_WAKE, 1, NULL, NULL, 0);
    if (!offline) spin(a, m);
    m->owes_answer = !await_answer(m, deadline);
    if (m->owes_answer) return false;
    for (int32_t c = 0; c < f->outputs; c++, samples += f->max_frames)
        copy(channel(d->outputs, d->output_count, 0, c), samples, d->frames);
    events_emit(&a->out, &b->emitted, d->output_events, d->frames - 1);
    return true;
}

void audio_process(Audio *a, Bank *bank, ProcessData *d, bool offline, uint32_t latency) {
    Mapping *m = enter(a);
    bool sounds = d->frames > 0 && d->frames <= MAX_BLOCK_FRAMES;
    if (latency > HISTORY_FRAMES - MAX_BLOCK_FRAMES) latency = HISTORY_FRAMES - MAX_BLOCK_FRAMES;
    a->out.sysex_used = 0;
    if (!m || m->sent == 0) events_end_notes(&a->out, d->output_events);
    if (m && m->owes_answer && await_answer(m, offline ? INT64_MAX : 0)) {
        m->owes_answer = false;
        events_emit(&a->out, &m->block->emitted, d->output_events, 0);
    }
    bool crosses = m && sounds && !m->owes_answer && d->frames <= a->format.max_frames;
    events_take(&a->in, bank, d, crosses ? &m->block->part.events : NULL);
    if (!m) a->in.count = 0; /* A twiddle that starts later has no note to end. */
    if (sounds) {
        if (latency > 0) remember_input(a, d);
        if (!crosses || !exchange(a, m, d, offline)) pass_through(a, d, latency);
        if (d->outputs && d->output_count > 0) d->outputs[0].silence_flags = 0;
        a->frames_played += d->frames;
        a->last_block = now();
    }
    a->in_block = false;
}
