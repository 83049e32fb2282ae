"""The test plan: one module a subject, each choosing cases."""
