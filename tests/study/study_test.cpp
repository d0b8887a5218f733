#include "study/study.hpp"

#include <gtest/gtest.h>

#include "study/answer.hpp"
#include "study/facts.hpp"
#include "support/refusal.hpp"

namespace ingot::study {
namespace {

Tables tables() {
    Tables all{
        {"jobs.csv",
         "job,a,b,a',u_max,deadline,kind,colour\nA,6,2,1,4,,slab,red\nB,4,0,0,0,9,bloom,blue\n"}};
    all.beside[Table::changeovers] =
        SideTable{{"times.csv", "from,to,time\nslab,bloom,1\nbloom,slab,0\n"}};
    return all;
}

TEST(Study, GoesFromTablesToFactsWithNoCommand) {
    std::vector<std::string> warnings;
    Readings reading;
    const Study study = open_study(
        tables(), {}, [&](const std::string& text) { warnings.push_back(text); }, reading);
    ASSERT_EQ(warnings.size(), 1U);
    EXPECT_NE(warnings[0].find("colour"), std::string::npos);

    const Answer found = answer(study, Question::budget(2), {}, true);
    const Steps jumps = jumps_of(found.front.value());
    EXPECT_EQ(std::tuple(jumps.count, jumps.from, jumps.to),
              std::tuple(1U, Point{2, 16}, Point{2, 9}));
    const PlanFacts facts(found.plan);
    EXPECT_EQ(facts.changeovers, 1);
    ASSERT_EQ(facts.binding.size(), 1U);
    EXPECT_EQ(facts.binding[0]->name, "B");
}

TEST(Study, RefusesASettingThatContradictsASavedFront) {
    const Warn ignore = [](const std::string&) {};
    Tables saved = tables();
    Readings reading;
    saved.jobs = {"front.json",
                  to_json(front(open_study(tables(), {}, ignore, reading).problem()))};
    EXPECT_NE(open_study(saved, {.machines = 1}, ignore, reading).saved(), nullptr);
    EXPECT_TRUE(io_test::refuses([&] { open_study(saved, {.machines = 2}, ignore, reading); },
                                 {"machines contradicts front.json", "for 1 machine"}));
}

}  // namespace
}  // namespace ingot::study
