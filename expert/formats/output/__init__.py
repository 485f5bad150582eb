"""The folder of `--out`, and the files that every result has."""
