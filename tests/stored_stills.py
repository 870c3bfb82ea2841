"""A pytest plugin that lets nbval compare a live picture with a stored one, by its text alone."""

from taktlab.course.refresh import drop_html_twin


def pytest_runtest_setup(item):
    if compare := getattr(item, "compare_outputs", None):

        def compare_as_stored(live, stored, **options):
            for output in live:
                drop_html_twin(output)
            return compare(live, stored, **options)

        item.compare_outputs = compare_as_stored
