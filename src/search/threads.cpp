// The only file that knows oneTBB. The thread sanitizer cannot see how the packaged library hands
// tasks over, so this file is compiled without it, and states the two hand-overs itself.

#include "search/threads.hpp"

#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>

#include "search/control_group.hpp"

#ifdef INGOT_THREAD_SANITIZER
#include <sanitizer/tsan_interface.h>
#endif

namespace ingot {
namespace {

/// What a thread wrote before `send` is visible to any thread after `receive`. oneTBB sees to that.
struct HandOver {
#ifdef INGOT_THREAD_SANITIZER
    void send() { __tsan_release(this); }
    void receive() { __tsan_acquire(this); }
#else
    void send() {}
    void receive() {}
#endif
};

}  // namespace

int thread_count(unsigned wanted) {
    if (wanted == 1) return 1;
    const auto cores = static_cast<unsigned>(tbb::info::default_concurrency());
    if (wanted == 0) wanted = group_core_limit().value_or(cores);
    return static_cast<int>(std::min(wanted, cores));
}

void run_on_threads(int count, const std::function<void()>& work) {
    if (count == 1) return work();
    HandOver start;
    HandOver end;
    start.send();
    tbb::task_arena(count).execute([&] {
        tbb::parallel_for(0, count, [&](int) {
            start.receive();
            work();
            end.send();
        });
    });
    end.receive();
}

}  // namespace ingot
