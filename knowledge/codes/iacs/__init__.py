"""The Unified Requirements and Common Structural Rules of IACS."""
