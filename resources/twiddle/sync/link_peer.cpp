// Joins an Ableton Link session on twiddle's behalf, and ends with its input. Times are microseconds of
// CLOCK_MONOTONIC.
//   arguments:  TEMPO QUANTUM TIME-OF-A-BAR-LINE      the session that it starts, until it meets an older one
//   it reads:   tempo BPM TIME | quantum BEATS | play 0-OR-1 TIME
//   it writes:  PEERS TEMPO BEAT TIME QUANTUM PLAYING TIME-OF-START-OR-STOP      whenever any of that changes
#include <ableton/Link.hpp>

#include <cmath>
#include <condition_variable>
#include <csignal>
#include <cstdio>
#include <iostream>
#include <mutex>
#include <string>
#include <thread>

using std::chrono::microseconds;

// The clock of System.nanoTime. Link's own runs at a slightly different rate.
struct MonotonicClock {
    microseconds micros() const {
        return std::chrono::duration_cast<microseconds>(std::chrono::steady_clock::now().time_since_epoch());
    }
};

using Link = ableton::BasicLink<MonotonicClock>;

namespace {

std::mutex mutex;
std::condition_variable changed;
bool hasNews = true;
bool ended = false;
double quantum;

void announce() {
    std::lock_guard<std::mutex> lock(mutex);
    hasNews = true;
    changed.notify_one();
}

void obey(Link &link) {
    std::string word;
    for (double value; std::cin >> word >> value; announce()) {
        if (word == "quantum") {
            std::lock_guard<std::mutex> lock(mutex);
            quantum = value;
            continue;
        }
        auto state = link.captureAppSessionState();
        long long time;
        if (word == "tempo" && std::cin >> time) state.setTempo(value, microseconds(time));
        if (word == "play" && std::cin >> time) state.setIsPlaying(value != 0, microseconds(time));
        link.commitAppSessionState(state);
    }
    std::lock_guard<std::mutex> lock(mutex);
    ended = true;
    changed.notify_one();
}

// Link has no callback for a change of phase alone, nor for a stop that it takes for no change, so the session is also
// looked at from time to time.
void report(Link &link) {
    auto told = link.captureAppSessionState();
    while (true) {
        std::unique_lock<std::mutex> lock(mutex);
        bool news = changed.wait_for(lock, std::chrono::milliseconds(10), [] { return hasNews || ended; });
        if (ended) return;
        hasNews = false;
        double beats = quantum;
        lock.unlock();
        auto state = link.captureAppSessionState();
        auto now = link.clock().micros();
        double beat = state.beatAtTime(now, beats);
        news |= state.timeForIsPlaying() != told.timeForIsPlaying();
        if (!news && std::abs(beat - told.beatAtTime(now, beats)) < 1e-5) continue;
        told = state;
        std::printf("%zu %.17g %.17g %lld %.17g %d %lld\n", link.numPeers(), state.tempo(), beat,
                    (long long)now.count(), beats, state.isPlaying(), (long long)state.timeForIsPlaying().count());
        std::fflush(stdout);
    }
}

} // namespace

int main(int count, char **arguments) {
    if (count != 4) return 2;
    std::signal(SIGINT, SIG_IGN); // Ctrl-C at twiddle's prompt reaches its children too
    quantum = std::stod(arguments[2]);
    Link link(std::stod(arguments[1]));
    auto state = link.captureAppSessionState();
    state.forceBeatAtTime(0, microseconds(std::stoll(arguments[3])), quantum);
    link.commitAppSessionState(state);
    link.setNumPeersCallback([](std::size_t) { announce(); });
    link.setTempoCallback([](double) { announce(); });
    link.setStartStopCallback([](bool) { announce(); });
    link.enableStartStopSync(true);
    link.enable(true);
    std::thread commands([&] { obey(link); });
    report(link);
    commands.join();
}
