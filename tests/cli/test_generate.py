"""`ingot generate`."""


def test_the_seed_decides_the_table(ingot):
    first, again, other = (
        ingot.run("generate", "random", 15, "--seed", seed).stdout for seed in (1, 1, 2)
    )
    assert first == again
    assert first != other


def test_the_table_is_valid_input_of_the_size_asked_for(ingot):
    table = ingot.run("generate", "steep", 9, "--seed", 4).stdout
    assert len(ingot.json("solve", "-", "--price", 1, stdin=table)["jobs"]) == 9


def test_unknown_family_is_refused_with_the_known_ones(ingot):
    assert "random" in ingot.refusal("generate", "unheard-of", 5, status=2)


def test_plant_comes_with_its_changeovers(ingot):
    assert "--changeovers" in ingot.run("generate", "plant", 6).stderr
    table = ingot.run("generate", "plant", 6, "--changeovers", "times.csv").stdout
    front = ingot.json("front", "-", "--changeovers", "times.csv", stdin=table)
    assert len(front["changeovers"]) == 25
    assert "has none" in ingot.refusal("generate", "batch", 6, "--changeovers", "t.csv", status=2)
    same = ("--changeovers", "t.csv", "--output", "./t.csv")
    assert "different files" in ingot.refusal("generate", "plant", 6, *same, status=2)
