#include "search/control_group.hpp"

#include <gtest/gtest.h>

#include <fstream>

#include "support/folder.hpp"

namespace ingot {
namespace {

namespace fs = std::filesystem;

class ControlGroups : public test::InFolder {
protected:
    void add_line(const std::string& file, const std::string& line) const {
        fs::create_directories((folder / file).parent_path());
        std::ofstream(folder / file, std::ios::app) << line << '\n';
    }

    void join(const std::string& line) const { add_line("proc/self/cgroup", line); }

    void mount(const std::string& top_and_folder, const std::string& type_and_options) const {
        add_line("proc/self/mountinfo",
                 "33 32 0:30 " + top_and_folder + " rw shared:9 - " + type_and_options);
    }

    void set(const std::string& file, const std::string& value) const {
        fs::remove(folder / "sys/fs/cgroup" / file);
        add_line("sys/fs/cgroup/" + file, value);
    }
};

TEST_F(ControlGroups, NoFilesMeanNoLimits) {
    EXPECT_EQ(group_memory_limit(folder), std::nullopt);
    EXPECT_EQ(group_core_limit(folder), std::nullopt);
}

TEST_F(ControlGroups, NestedVersionOneTakesTheTightestAbove) {
    join("4:memory:/slurm/job_7/step_0");
    join("3:cpuset:/other");
    join("2:cpu,cpuacct:/slurm/job_7");
    join("0::/");
    mount("/ /sys/fs/cgroup/unified", "cgroup2 cgroup2 rw");
    mount("/ /sys/fs/cgroup/cpuset", "cgroup cgroup rw,cpuset");
    mount("/ /sys/fs/cgroup/memory", "cgroup cgroup rw,memory");
    mount("/ /sys/fs/cgroup/cpu,cpuacct", "cgroup cgroup rw,cpu,cpuacct");
    set("memory/slurm/job_7/step_0/memory.limit_in_bytes", "9223372036854771712");
    set("memory/slurm/job_8/memory.limit_in_bytes", "1000");
    set("cpu,cpuacct/slurm/job_7/cpu.cfs_quota_us", "-1");
    set("cpu,cpuacct/slurm/job_7/cpu.cfs_period_us", "100000");
    EXPECT_EQ(group_memory_limit(folder), std::nullopt);
    EXPECT_EQ(group_core_limit(folder), std::nullopt);

    set("memory/slurm/memory.limit_in_bytes", "9000");
    set("memory/slurm/job_7/memory.limit_in_bytes", "5000");
    set("cpu,cpuacct/slurm/cpu.cfs_quota_us", "125000");
    set("cpu,cpuacct/slurm/cpu.cfs_period_us", "50000");
    EXPECT_EQ(group_memory_limit(folder), 5000U);
    EXPECT_EQ(group_core_limit(folder), 3U);
}

TEST_F(ControlGroups, NestedVersionTwoRoundsTheQuotaUp) {
    join("0::/pods/a:b");
    mount("/ /sys/fs/cgroup", "cgroup2 cgroup2 rw,nsdelegate");
    set("pods/a:b/memory.max", "max");
    set("pods/memory.max", "7000");
    set("pods/cpu.max", "400000 100000");
    EXPECT_EQ(group_memory_limit(folder), 7000U);
    for (const auto& [quota, cores] : {std::pair("max 100000", 4U),
                                       {"200000 100000", 2U},
                                       {"200001 100000", 3U},
                                       {"1000 100000", 1U},
                                       {"900000 100000", 4U},
                                       {"1000 0", 4U},
                                       {"", 4U}}) {
        set("pods/a:b/cpu.max", quota);
        EXPECT_EQ(group_core_limit(folder), cores) << quota;
    }
}

TEST_F(ControlGroups, AContainersMountStartsAtItsOwnGroup) {
    join("4:cpu,memory:/docker/a b/inner");
    mount("/docker/a\\040b /sys/fs/cgroup/both\\040here", "cgroup cgroup rw,cpu,memory");
    mount("/docker/a /sys/fs/cgroup/neighbour", "cgroup cgroup rw,cpu,memory");
    set("neighbour/memory.limit_in_bytes", "1");
    set("both here/cpu.cfs_quota_us", "150000");
    set("both here/cpu.cfs_period_us", "100000");
    set("both here/inner/memory.limit_in_bytes", "6000");
    EXPECT_EQ(group_core_limit(folder), 2U);
    EXPECT_EQ(group_memory_limit(folder), 6000U);

    set("both here/memory.stat", "cache 5\nhierarchical_memory_limit 4000\ntotal_rss 9");
    EXPECT_EQ(group_memory_limit(folder), 4000U);
}

TEST_F(ControlGroups, WithoutAMountTableTheUsualPlaceIsRead) {
    join("0::/");
    set("memory.max", "3000");
    set("cpu.max", "50000 100000");
    EXPECT_EQ(group_memory_limit(folder), 3000U);
    EXPECT_EQ(group_core_limit(folder), 1U);
}

}  // namespace
}  // namespace ingot
