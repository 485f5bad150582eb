"""Speed, as a ratio to a peer measured in the same run: `python -m tests.benchmarks [NAME...]`."""

import platform
import sys

from tests.benchmarks import arrays, hulls, page, release, ships, stress, studies, tenfold

print(f"Python {platform.python_version()} on {platform.machine()}")
for benchmark in (
    b
    for topic in (release, ships, stress, hulls, studies, arrays, page, tenfold)
    for b in topic.BENCHMARKS
):
    if benchmark.__name__ in sys.argv[1:] or not sys.argv[1:]:
        benchmark()
