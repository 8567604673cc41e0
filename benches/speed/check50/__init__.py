"""One check that compares every answer with the key: the quickest way to put this to check50."""

import check50


def read(name, separator):
    with open(name) as file:
        return dict(line.strip().replace(" ", "").partition(separator)[::2] for line in file)


@check50.check()
def answers():
    """every answer is the key's"""
    given = read("answers.txt", ".")
    wrong = [label for label, answer in read("key.tsv", "\t").items() if given.get(label) != answer]
    if wrong:
        raise check50.Failure(f"wrong: {', '.join(wrong)}")
