// Finds the moments at which the machine itself stands still. A thread on each core, at the highest real-time priority,
// asks to wake every half millisecond; no program on the machine can delay it.
//
// When its stdin ends, it prints "stall FROM TO" in monotonic nanoseconds for each wake-up that was late.
#include <atomic>
#include <cstdio>
#include <ctime>
#include <sched.h>
#include <thread>
#include <vector>

static const long INTERVAL = 500000, LATE = 200000;
static std::atomic<bool> over, refused;

static long now() {
    timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1000000000L + time.tv_nsec;
}

static void watch(int core) {
    cpu_set_t only;
    CPU_ZERO(&only);
    CPU_SET(core, &only);
    const sched_param highest{sched_get_priority_max(SCHED_FIFO)};
    if (sched_setaffinity(0, sizeof only, &only) || sched_setscheduler(0, SCHED_FIFO, &highest)) refused = true;
    std::vector<std::pair<long, long>> stalls;
    stalls.reserve(1 << 20);
    while (!over) {
        const long due = now() + INTERVAL;
        const timespec pause{0, INTERVAL};
        nanosleep(&pause, nullptr);
        if (const long woke = now(); woke - due > LATE) stalls.emplace_back(due, woke);
    }
    const sched_param ordinary{0};
    sched_setscheduler(0, SCHED_OTHER, &ordinary);
    for (auto [from, to] : stalls) printf("stall %ld %ld\n", from, to);
}

int main() {
    cpu_set_t allowed;
    sched_getaffinity(0, sizeof allowed, &allowed);
    std::vector<std::thread> threads;
    for (int core = 0; core < CPU_SETSIZE; core++)
        if (CPU_ISSET(core, &allowed)) threads.emplace_back(watch, core);
    while (getchar() != EOF) {
    }
    over = true;
    for (std::thread &thread : threads) thread.join();
    return refused;
}
