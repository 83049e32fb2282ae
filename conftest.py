pytest_plugins = ["texelcheck.fixtures.plugin", "texelcheck.tools.reports.plugin"]
