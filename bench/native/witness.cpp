// A native JACK client that does next to nothing, to show what the machine alone does to a client's timing.
//
// Prints "step NANOS" when the level on its port witness:in changes, with the monotonic time of that callback. When
// its stdin ends it prints its callbacks, those that began more than a period late, and the xruns it was told of.
#include <atomic>
#include <cstdio>
#include <ctime>
#include <jack/jack.h>
#include <poll.h>

static jack_port_t *port;
static long period, last, callbacks, late;
static std::atomic<long> xruns, stepAt;
static float level;

static int process(jack_nframes_t frames, void *) {
    timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    const long now = time.tv_sec * 1000000000L + time.tv_nsec;
    late += callbacks++ && now - last > 2 * period;
    last = now;
    const float end = static_cast<float *>(jack_port_get_buffer(port, frames))[frames - 1];
    if (end != level) stepAt = now;
    level = end;
    return 0;
}

int main() {
    jack_client_t *client = jack_client_open("witness", JackNoStartServer, nullptr);
    if (!client) return 1;
    period = 1000000000L * jack_get_buffer_size(client) / jack_get_sample_rate(client);
    port = jack_port_register(client, "in", JACK_DEFAULT_AUDIO_TYPE, JackPortIsInput, 0);
    jack_set_process_callback(client, process, nullptr);
    jack_set_xrun_callback(
        client, [](void *) { return ++xruns, 0; }, nullptr);
    if (jack_activate(client)) return 1;
    for (pollfd input{0, POLLIN, 0}; poll(&input, 1, 5) <= 0; fflush(stdout)) {
        if (const long at = stepAt.exchange(0)) printf("step %ld\n", at);
    }
    jack_client_close(client);
    printf("callbacks %ld late %ld xruns %ld\n", callbacks, late, xruns.load());
}
