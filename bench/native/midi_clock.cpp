// A JACK client that sends MIDI clock with jitter on clock:midi, and on clock:click a click at the true time of each
// sixteenth. Each tick is up to 1 ms early or late, evenly spread. Every eighth bar line the tempo steps by up to
// 20 BPM, or begins to ramp as far over two bars. It starts at the first line on its stdin, and ends with it.
#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdio>
#include <jack/jack.h>
#include <jack/midiport.h>
#include <random>

static constexpr long TICKS_IN_BAR = 96, TICKS_IN_SIXTEENTH = 6;
static jack_port_t *midi, *click;
static std::atomic<bool> started;
static std::mt19937 chance(1);
static double rate, tempo = 120, wanted = 120, stride, exact = 4800, sent = exact;
static long frame, tick, clickFrame = std::lround(exact), nextClickFrame = -1;

static double within(double most) { return std::uniform_real_distribution<double>(-most, most)(chance); }

static void advance() {
    if (tick > 0 && tick % (8 * TICKS_IN_BAR) == 0) {
        wanted = std::clamp(tempo + within(20), 80.0, 170.0);
        stride = std::abs(wanted - tempo) / (tick % (16 * TICKS_IN_BAR) ? 1 : 2 * TICKS_IN_BAR);
    }
    tempo += std::clamp(wanted - tempo, -stride, stride);
    exact += rate * 60 / (24 * tempo);
    sent = exact + within(rate / 1000);
    if (++tick % TICKS_IN_SIXTEENTH == 0) nextClickFrame = std::lround(exact);
}

static int process(jack_nframes_t frames, void *) {
    void *messages = jack_port_get_buffer(midi, frames);
    auto *samples = static_cast<float *>(jack_port_get_buffer(click, frames));
    jack_midi_clear_buffer(messages);
    std::fill_n(samples, frames, 0.f);
    if (!started) return 0;
    const jack_midi_data_t start = 0xFA, clock = 0xF8;
    if (frame == 0) jack_midi_event_write(messages, 0, &start, 1);
    for (jack_nframes_t i = 0; i < frames; i++, frame++) {
        if (frame == nextClickFrame) clickFrame = frame;
        if (frame >= clickFrame && frame < clickFrame + 48) samples[i] = 0.5f;
        if (frame < std::lround(sent)) continue;
        jack_midi_event_write(messages, i, &clock, 1);
        advance();
    }
    return 0;
}

int main() {
    jack_client_t *client = jack_client_open("clock", JackNoStartServer, nullptr);
    if (!client) return 1;
    rate = jack_get_sample_rate(client);
    midi = jack_port_register(client, "midi", JACK_DEFAULT_MIDI_TYPE, JackPortIsOutput, 0);
    click = jack_port_register(client, "click", JACK_DEFAULT_AUDIO_TYPE, JackPortIsOutput, 0);
    jack_set_process_callback(client, process, nullptr);
    if (jack_activate(client)) return 1;
    while (getchar() != EOF) started = true;
    jack_client_close(client);
}
