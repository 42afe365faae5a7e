// Two processes that pass a block of stereo to and fro through shared memory and futexes, and do nothing else.
//
//   round_trip FRAMES BLOCKS PAUSE_MICROS PRIORITY
//
// Prints "nanos N", the median time of a round trip. Both run at the real-time priority, if they may.
#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdio>
#include <cstring>
#include <linux/futex.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>
#include <vector>

struct Shared {
    alignas(64) std::atomic<int> requests;
    alignas(64) std::atomic<int> answers;
    alignas(64) float in[8192], out[8192];
};

static void raiseCount(std::atomic<int> &count) {
    count++;
    syscall(SYS_futex, &count, FUTEX_WAKE, 1, nullptr, nullptr, 0);
}

static void awaitCount(std::atomic<int> &count, int wanted) {
    while (count != wanted) syscall(SYS_futex, &count, FUTEX_WAIT, wanted - 1, nullptr, nullptr, 0);
}

int main(int count, char **words) {
    if (count != 5) return 2;
    const size_t bytes = 2 * sizeof(float) * atoi(words[1]);
    const int blocks = atoi(words[2]), pause = atoi(words[3]);
    const sched_param priority{atoi(words[4])};
    sched_setscheduler(0, SCHED_FIFO, &priority);
    auto *shared =
        static_cast<Shared *>(mmap(nullptr, sizeof(Shared), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0));
    if (fork() == 0) {
        for (int i = 1; i <= blocks; i++) {
            awaitCount(shared->requests, i);
            memcpy(shared->out, shared->in, bytes);
            raiseCount(shared->answers);
        }
        return 0;
    }
    std::vector<char> samples(bytes);
    std::vector<long> times;
    for (int i = 1; i <= blocks; i++) {
        if (pause) usleep(pause);
        const auto began = std::chrono::steady_clock::now();
        memcpy(shared->in, samples.data(), bytes);
        raiseCount(shared->requests);
        awaitCount(shared->answers, i);
        memcpy(samples.data(), shared->out, bytes);
        times.push_back((std::chrono::steady_clock::now() - began).count());
    }
    wait(nullptr);
    std::sort(times.begin(), times.end());
    printf("nanos %ld\n", times[times.size() / 2]);
}
