"""Answers that students might give, a module per chapter. `tests/course/test_sheets.py` tries them.

`RIGHT` has, by exercise, a right answer that is not the worked solution's. `WRONG` has plausible
wrong answers, each with words that its verdict must hold. For a question with numbers of its own,
an answer is a function of those numbers.
"""
