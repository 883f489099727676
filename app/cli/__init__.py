"""The `earwitness` command."""
