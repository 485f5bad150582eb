"""What a designer means by the words typed for a name, a question or a setting."""
