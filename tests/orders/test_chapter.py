"""What chapter 12 says, where none of its cells prints it."""

from taktlab.orders import Backlog, examples, experiment, greedy, select, trees


def test_the_clerks():
    assert greedy(examples.wholesalers()).chosen == ("D", "E")
    largest = examples.random_backlog(21, 12, seed=1)
    ratios = [greedy(largest, by=by).value / select(largest).value for by in ("value", "density")]
    assert [round(100 - 100 * ratio) for ratio in ratios] == [19, 13]
    assert trees(largest).to_frame().vertices.tolist() == [81_189]


def test_the_lp_bound_finds_the_same_incumbents():
    grown = trees(examples.random_backlog(15, 12, seed=1), bounds=["sum", "LP"]).trees
    weak, strong = ([v.value for v in t.vertices if v.outcome == "new best"] for t in grown)
    assert weak == strong
    assert weak[-1] == 1880


def test_the_tasks_can_be_done():
    def vertices(stock):
        six = examples.wholesalers()
        return len(trees(Backlog(six.demands, stock, six.values)).trees[0].vertices)

    def dear_and_bulky(backlog, free, stock):
        def merit(order):
            pairs = zip(backlog.demands[order], stock, strict=True)
            return backlog.values[order] ** 2 * max(o / left if o else 0 for o, left in pairs)

        return max(free, key=merit)

    assert (vertices([0, 0, 0]), vertices([99, 99, 99])) == (1, 13)
    hump = experiment("C", levels=range(7, 71, 7), rules="LTVF", replications=5).to_frame()
    assert 54 / 2 < hump.loc["LTVF"].idxmax() < 54
    means = experiment("B", rules=["LTVF", dear_and_bulky], replications=20).to_frame()
    assert (means.loc["dear_and_bulky"] < means.loc["LTVF"]).all()
