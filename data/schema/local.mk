# The settings schema.
