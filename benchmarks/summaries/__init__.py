"""From records to the tables of docs/figures.md."""
