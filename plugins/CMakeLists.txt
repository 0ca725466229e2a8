# The audit pipeline, the command line, output formats and host integrations.
