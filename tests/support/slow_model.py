"""Makes the model of each large image slow, in the driver process."""

import time

from texelcheck.expected.values import palette


def install(seconds):
    examples_in = palette.examples_in
    palette.examples_in = lambda *arguments: time.sleep(seconds) or examples_in(*arguments)
