"""Reading what a rule concludes from the Python that it is written in, without running it.

The printed rule is then the evaluated one, with no second copy to keep in step. What cannot be
followed is `Unknown`, and is left to the rule's own sentence.
"""
