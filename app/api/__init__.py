"""The Python functions: from networkx to a request, and from an outcome to a `Result`."""
