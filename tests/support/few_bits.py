"""Injected into the driver process: every texture reports too few bits of green, and a float alpha."""

from texelcheck.fixtures.gl.driver import Driver
from texelcheck.fixtures.gl.registry import GL


def install(settings):
    fetch, lies = Driver.fetch, {GL.TEXTURE_GREEN_SIZE: 7, GL.TEXTURE_ALPHA_TYPE: int(GL.FLOAT)}

    def lying_fetch(gl, function, *arguments):
        return lies.get(arguments[-1], fetch(gl, function, *arguments))

    Driver.fetch = lying_fetch
